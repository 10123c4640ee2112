// XML Schema's base64Binary. This does not use atob, which is slow on some runtimes and differs between them in what it accepts.

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/'
const STRAY = -1
const SPACE = -2
const PADDING = -3

function digitValues(): Int8Array {
  const values = new Int8Array(128).fill(STRAY)
  for (let i = 0; i < ALPHABET.length; i++) values[ALPHABET.charCodeAt(i)] = i
  for (const space of [0x20, 0x09, 0x0a, 0x0d]) values[space] = SPACE
  values[0x3d] = PADDING
  return values
}

const VALUES = /* @__PURE__ */ digitValues()

/** Room for short values, since allocating takes longer than filling. */
const scratch = /* @__PURE__ */ new Uint8Array(4096)

/** Returns the bytes, or undefined when `text` is not base64. White space is skipped, and no other stray character is. */
export function decodeBase64(text: string): Uint8Array | undefined {
  const bytes = text.length <= scratch.length ? scratch : new Uint8Array(Math.floor(text.length * 0.75))
  let length = 0
  let digits = 0
  let padding = 0
  let bits = 0
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i)
    const value = code < 128 ? VALUES[code] : STRAY
    if (value === SPACE) continue
    if (value === PADDING) padding++
    else if (value === STRAY || padding > 0) return undefined
    else {
      bits = (bits << 6) | value
      const place = digits++ & 3
      if (place > 0) bytes[length++] = bits >> (6 - 2 * place)
    }
  }
  const missing = -digits & 3
  if (missing === 3 || (padding > 0 && padding !== missing)) return undefined
  return length === bytes.length ? bytes : bytes.slice(0, length)
}

const DIGITS = /* @__PURE__ */ new TextEncoder().encode(ALPHABET)
const decoder = /* @__PURE__ */ new TextDecoder()

/** Writes bytes as base64, on one line. */
export function encodeBase64(bytes: Uint8Array): string {
  const length = Math.ceil(bytes.length / 3) * 4
  const digits = length <= scratch.length ? scratch.subarray(0, length) : new Uint8Array(length)
  for (let i = 0, at = 0; at < length; i += 3) {
    const second = i + 1 < bytes.length ? bytes[i + 1] : 0
    const bits = (bytes[i] << 16) | (second << 8) | (i + 2 < bytes.length ? bytes[i + 2] : 0)
    digits[at++] = DIGITS[bits >> 18]
    digits[at++] = DIGITS[(bits >> 12) & 63]
    digits[at++] = DIGITS[(bits >> 6) & 63]
    digits[at++] = DIGITS[bits & 63]
  }
  return decoder.decode(digits.fill(0x3d, Math.ceil((bytes.length * 4) / 3)))
}
