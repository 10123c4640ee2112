// Text to bytes in a document's own encoding.

/**
 * Replaces what `encoding` may be unable to hold with character references: everything beyond ASCII, unless it is a
 * Unicode encoding. That is right in text and attribute values; in a name it makes the markup malformed.
 */
export function escapeForEncoding(xml: string, encoding: string | undefined): string {
  if (encoding === undefined || encoding.startsWith('utf-')) return xml
  // In these, readers differ over whether two of ASCII's bytes are the yen sign and the overline.
  const doubtful = /^(shift_jis|iso-2022-jp)$/.test(encoding) ? /[^\0-\x7d]|\\/gu : /[^\0-\x7e]/gu
  return xml.replace(doubtful, (char) => `&#x${char.codePointAt(0)?.toString(16).toUpperCase()};`)
}

export function encode(xml: string, encoding: string): Uint8Array {
  if (!encoding.startsWith('utf-16')) return new TextEncoder().encode(escapeForEncoding(xml, encoding))
  const view = new DataView(new ArrayBuffer(xml.length * 2))
  for (let i = 0; i < xml.length; i++) view.setUint16(i * 2, xml.charCodeAt(i), encoding === 'utf-16le')
  return new Uint8Array(view.buffer)
}
