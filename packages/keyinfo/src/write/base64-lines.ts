// Wrapping base64 values into lines, which some receivers require.
import type { Markup } from '@xmlseal/xml-nodeset'
import { invalid } from '../syntax.js'

/** The start tag and the text of each element in `KeyInfo` that holds base64 and can be long. */
const BASE64_ELEMENT =
  /(<(?:[^\s<>:/]+:)?(?:Modulus|Exponent|[PQGYAB]|Base|Order|PublicKey|DEREncodedKeyValue|X509(?:Certificate|CRL|SKI|Digest)|PGPKey(?:ID|Packet)|SPKISexp)(?: [^<>]*)?>)([^<]+)/g

export function checkLineLength(length: unknown): void {
  if (length === undefined || length === Infinity || (Number.isInteger(length) && (length as number) > 0)) return
  throw invalid('The option base64LineLength must be a whole number above 0, such as 64 or 76.')
}

/** Puts a line feed between the lines, and none after the last. */
export function wrapBase64(base64: string, length = Infinity): string {
  const lines: string[] = []
  for (let at = 0; at < base64.length; at += length) lines.push(base64.slice(at, at + length))
  return lines.join('\n')
}

/** Wraps the values in markup that this package wrote. A caller's own XML is never passed here. */
export function wrapKeyValues(markup: Markup, length: number | undefined): Markup {
  if (length === undefined) return markup
  return { xml: markup.xml.replace(BASE64_ELEMENT, (_, tag, value) => tag + wrapBase64(value, length)) }
}
