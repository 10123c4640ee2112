// What the caller accepts. The words of `allow` and the limits mean what they mean in dsig-core.
import type { Allowance, VerifyOptions } from '@xmlseal/dsig-core'
import type { ProcessorOptions } from '@xmlseal/transforms'
import { type Element, quote, resolveLimits, XmlError } from '@xmlseal/xml-nodeset'
import { JAVA, JULY_C14N, standardSpelling } from './syntax/identifiers.js'

export type DocumentOptions = Pick<VerifyOptions, 'allow' | 'resolve' | 'idAttributes' | 'transforms' | 'limits'>

const LIMITS = { signatures: 10_000, references: 10_000, transforms: 16 }

const NOT_IMPLEMENTED = new Map([
  [JAVA, 'The Java transform is not supported: the draft leaves its details to be determined.'],
  [JULY_C14N, 'The July 1999 draft of Canonical XML is not supported; null and minimal canonicalization are.'],
])

export const invalid = (message: string): XmlError => new XmlError('ERR_INVALID_ARGUMENT', message)

export function unsupported(uri: string, element: Element, remedy = 'the draft does not define it there'): XmlError {
  const message =
    NOT_IMPLEMENTED.get(uri) ?? `The algorithm ${quote(uri)} is not supported in ${element.localName}: ${remedy}.`
  return new XmlError('ERR_UNSUPPORTED', message, element.position)
}

export class Policy {
  /** The options for parsing and for processing references. */
  readonly options: ProcessorOptions
  private readonly allow: readonly Allowance[]
  private readonly algorithms: readonly string[] | undefined
  private readonly limits: typeof LIMITS

  constructor(options: DocumentOptions & Pick<VerifyOptions, 'algorithms'>) {
    if (typeof options !== 'object' || options === null) throw invalid('The options must be an object.')
    for (const name of ['allow', 'algorithms', 'idAttributes', 'transforms'] as const)
      if (options[name] !== undefined && !Array.isArray(options[name]))
        throw invalid(`The option ${name} must be a list.`)
    const { allow = [], algorithms, resolve, idAttributes, transforms, limits } = options
    if (transforms?.some((transform) => typeof transform?.apply !== 'function'))
      throw invalid('Each of the transforms must have a uri and an apply function.')
    if (resolve !== undefined && typeof resolve !== 'function') throw invalid('The option resolve must be a function.')
    this.allow = allow
    this.algorithms = algorithms?.map((uri) => standardSpelling(String(uri)))
    this.limits = resolveLimits(LIMITS, limits)
    this.options = {
      resolve,
      idAttributes,
      transforms,
      limits,
      dtd: allow.includes('dtd'),
      relativeNamespaces: allow.includes('relative-namespaces'),
    }
  }

  require(word: Allowance | undefined, what: string): void {
    if (word && !this.allow.includes(word))
      throw new XmlError('ERR_NOT_ALLOWED', `${what} is refused by default; add '${word}' to allow to accept it.`)
  }

  admit(algorithm: string, element: Element): void {
    if (!this.algorithms || this.algorithms.includes(algorithm)) return
    const message = `The algorithm ${quote(algorithm)} is not in algorithms; add it there to accept it.`
    throw new XmlError('ERR_NOT_ALLOWED', message, element.position)
  }

  count(name: keyof typeof LIMITS, count: number, element: Element): void {
    if (count <= this.limits[name]) return
    const message = `There are more than ${this.limits[name]} ${name}; raise limits.${name} if the document is genuine.`
    throw new XmlError('ERR_LIMIT', message, element.position)
  }
}
