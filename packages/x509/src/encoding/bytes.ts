// Octets as text, and comparisons of them.

const HEX_PAIRS = Array.from({ length: 256 }, (_, octet) => octet.toString(16).padStart(2, '0'))
const decoders = new Map<string, TextDecoder>()

/** Also true of a `Buffer`, and of a `Uint8Array` from another realm. */
export const isBytes = (value: unknown): value is Uint8Array =>
  ArrayBuffer.isView(value) && (value as Uint8Array).BYTES_PER_ELEMENT === 1

export function toHex(bytes: Uint8Array): string {
  return Array.from(bytes, (octet) => HEX_PAIRS[octet]).join('')
}

export function fromHex(hex: string): Uint8Array {
  return new Uint8Array(hex.length / 2).map((_, index) => Number.parseInt(hex.slice(2 * index, 2 * index + 2), 16))
}

/** One character for each octet. `TextDecoder` has no true ISO-8859-1. */
export function toLatin1(bytes: Uint8Array): string {
  let text = ''
  for (const octet of bytes) text += String.fromCharCode(octet)
  return text
}

export function fromLatin1(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length)
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index)
  return bytes
}

export function equalBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false
  return true
}

/** The order of the members of a SET OF in DER. */
export function compareBytes(a: Uint8Array, b: Uint8Array): number {
  const index = a.findIndex((octet, at) => octet !== b[at])
  return index < 0 || index >= b.length ? a.length - b.length : a[index] - b[index]
}

/** The text, or `undefined` if there are octets that the encoding does not have. */
export function decodeStrictly(encoding: 'utf-8' | 'utf-16be', bytes: Uint8Array): string | undefined {
  const decoder = decoders.get(encoding) ?? new TextDecoder(encoding, { ignoreBOM: true })
  decoders.set(encoding, decoder)
  const text = decoder.decode(bytes)
  if (!text.includes('\ufffd')) return text
  // A fatal decoder would throw, and an exception for each value of a hostile name costs too much.
  if (encoding === 'utf-8') return equalBytes(new TextEncoder().encode(text), bytes) ? text : undefined
  const isUnchanged = (unit: string, at: number) => unit.charCodeAt(0) === ((bytes[2 * at] << 8) | bytes[2 * at + 1])
  return 2 * text.length === bytes.length && text.split('').every(isUnchanged) ? text : undefined
}
