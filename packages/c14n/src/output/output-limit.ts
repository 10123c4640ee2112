import { type ParseLimits, resolveLimits, XmlError } from '@xmlseal/xml-nodeset'

/** The limits of the parser, and one on canonical output. */
export interface CanonicalLimits extends ParseLimits {
  /** Canonical octets for each byte or character of input; an input under 1 MiB counts as that much. Default 32. */
  readonly outputRatio: number
}

const SMALLEST_INPUT = 2 ** 20

/**
 * Bounds canonical output by the input that it comes from. Exclusive canonicalization can repeat a long namespace name
 * on every element, and so turn megabytes into terabytes.
 */
export class OutputLimit {
  readonly #ratio: number
  #input = 0
  #output = 0

  constructor(limits?: Partial<CanonicalLimits>) {
    this.#ratio = resolveLimits({ outputRatio: 32 }, limits).outputRatio
  }

  /** Counts input, which allows more output. */
  addInput(length: number): void {
    this.#input += length
  }

  /** Counts output, and throws `ERR_LIMIT` once there is too much. */
  addOutput(length: number): void {
    this.#output += length
    if (this.#output > this.#ratio * Math.max(this.#input, SMALLEST_INPUT))
      throw new XmlError(
        'ERR_LIMIT',
        `The canonical output is more than ${this.#ratio} times the input; raise limits.outputRatio if the document is genuine.`,
      )
  }
}
