export function toHex(bytes: Uint8Array): string {
  let hex = ''
  for (const octet of bytes) hex += (0x100 | octet).toString(16).slice(1)
  return hex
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

export function equalBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.every((octet, index) => octet === b[index])
}

/** Throws on octets that the encoding does not have. */
export function decodeStrictly(encoding: 'utf-8' | 'utf-16be', bytes: Uint8Array): string {
  return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes)
}
