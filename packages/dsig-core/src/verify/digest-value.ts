// Reference validation's last step (XML Signature 1.1 section 3.2.1): comparing digests.

import type { DigestMethod } from '@xmlseal/digest'
import { digestSteps, type Steps } from '@xmlseal/digest/internal'
import { encodeBase64, quote, XmlError } from '@xmlseal/xml-nodeset'
import type { ReferenceSyntax } from '../syntax/signature.js'

/** It does not take constant time, so use it only for values that are public. */
export const equalBytes = (a: Uint8Array, b: Uint8Array): boolean =>
  a.length === b.length && a.every((byte, i) => byte === b[i])

export const describeReference = ({ uri }: ReferenceSyntax): string =>
  uri === undefined ? 'the data without a URI' : uri === '' ? 'the document' : quote(uri)

/** The digest that a DigestValue spells in hex digits, whether or not those were then put in base64. */
export function digestInHex({ digestValue }: ReferenceSyntax, { length }: DigestMethod): Uint8Array | undefined {
  if (digestValue.length <= length || digestValue.length > 2 * length + 2) return undefined
  const spellings = [String.fromCharCode(...digestValue).trim(), encodeBase64(digestValue)]
  const hex = spellings.find((text) => text.length === 2 * length && /^[0-9a-f]+$/i.test(text))
  return hex ? Uint8Array.from({ length }, (_, i) => Number.parseInt(hex.slice(2 * i, 2 * i + 2), 16)) : undefined
}

export function refuseHexDigest(reference: ReferenceSyntax, method: DigestMethod): void {
  if (digestInHex(reference, method))
    throw new XmlError(
      'ERR_DIGEST_MISMATCH',
      "The DigestValue is hex digits, or base64 of hex. The signer must write base64 of the digest's own bytes.",
      reference.element.position,
    )
}

export function compareDigest(reference: ReferenceSyntax, actual: Uint8Array): void {
  if (equalBytes(actual, reference.digestValue)) return
  const subject = describeReference(reference).replace(/^the /, 'The ').replace(/^"/, 'The content of "')
  throw new XmlError(
    'ERR_DIGEST_MISMATCH',
    `${subject} has changed since it was signed: its digest does not match. Use explain to find out why. The position given here is that of the Reference element, not of the change.`,
    reference.element.position,
  )
}

/** Digests the same octets once, however many references yield them. */
export class Digests {
  private readonly known = new WeakMap<Uint8Array, Map<string, Uint8Array>>();

  *of(octets: Uint8Array, method: string): Steps<Uint8Array> {
    const byMethod = this.known.get(octets) ?? new Map<string, Uint8Array>()
    const value = byMethod.get(method) ?? (yield* digestSteps(method, octets))
    this.known.set(octets, byMethod.set(method, value))
    return value
  }
}
