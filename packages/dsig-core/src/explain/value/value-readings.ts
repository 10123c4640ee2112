// The ways in which signers misspell a SignatureValue.
import { type PublicKey, signatureFromDer } from '@xmlseal/keys'
import { decodeBase64, encodeBase64 } from '@xmlseal/xml-nodeset'
import { coded } from '../../errors.js'
import type { Key } from '../../trust/candidates.js'
import type { Change } from '../search/trial.js'

/** A value that has the right length for a key, and the changes that gave it. */
export interface ValueReading {
  readonly value: Uint8Array
  readonly changes: readonly Change[]
}

/** No value is longer, even in hex. */
const LONGEST_VALUE = 4_200
const FIXED_WIDTH = 'XML Signature wants r and s at fixed width.'

const misspelt = (how: string, note = "SignatureValue must be base64 of the signature's own bytes."): Change => ({
  cause: 'value-encoding',
  how,
  note,
})

const fromHex = (text: string): Uint8Array | undefined =>
  text.length % 2 === 0 && /^[0-9a-f]+$/i.test(text)
    ? Uint8Array.from(text.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16))
    : undefined

/** The same number with leading zeros added or dropped, or undefined if it does not fit. */
function atWidth(number: Uint8Array, width: number): Uint8Array | undefined {
  const digits = number.subarray(Math.max(0, number.findIndex(Boolean)))
  if (digits.length > width) return undefined
  const padded = new Uint8Array(width)
  padded.set(digits, width - digits.length)
  return padded
}

function fromDer(value: Uint8Array, key: PublicKey): Uint8Array | undefined {
  try {
    return signatureFromDer(value, key)
  } catch (error) {
    coded(error)
    return undefined
  }
}

function* pairReadings(value: Uint8Array, key: PublicKey): Generator<ValueReading> {
  const fixed = fromDer(value, key)
  if (fixed) {
    yield {
      value: fixed,
      changes: [{ cause: 'der-signature', how: 'when the value is read as DER', note: FIXED_WIDTH }],
    }
    return
  }
  // The DER of r = 1 and s = 1 shows the width that the key wants.
  const width = (fromDer(Uint8Array.of(0x30, 6, 2, 1, 1, 2, 1, 1), key)?.length ?? 0) / 2
  if (value.length === 2 * width) yield { value, changes: [] }
  else if (Math.abs(value.length - 2 * width) <= 4)
    for (const cut of [width - 1, width, width + 1]) {
      const [r, s] = [atWidth(value.subarray(0, cut), width), atWidth(value.subarray(cut), width)]
      if (r && s)
        yield {
          value: Uint8Array.of(...r, ...s),
          changes: [misspelt('when r and s are given their full width', FIXED_WIDTH)],
        }
    }
}

function* rsaReadings(value: Uint8Array, { bits }: PublicKey): Generator<ValueReading> {
  const width = Math.ceil(bits / 8)
  if (value.length === width) {
    yield { value, changes: [] }
    const note =
      "Microsoft's CryptoAPI gives them in that order, but XML Signature wants the most significant byte first."
    yield { value: value.slice().reverse(), changes: [misspelt('when the bytes of the value are reversed', note)] }
    return
  }
  const padded = Math.abs(value.length - width) <= 2 && atWidth(value, width)
  const note = 'An RSA value must be exactly as long as the modulus.'
  if (padded)
    yield { value: padded, changes: [misspelt('when the leading zero bytes of the value are corrected', note)] }
}

/** The likeliest comes first. A value that is spelled correctly is one of them, with no changes. */
export function* valueReadings(written: Uint8Array, key: Key): Generator<ValueReading> {
  if (written.length === 0 || written.length > LONGEST_VALUE) return
  const text = String.fromCharCode(...written).trim()
  const spellings: [Uint8Array | undefined, Change[]][] = [
    [fromHex(text) ?? fromHex(encodeBase64(written)), [misspelt('when the value is read as hex')]],
    [decodeBase64(text), [misspelt('when the value is decoded from base64 twice')]],
    [written, []],
  ]
  for (const [value, outer] of spellings) {
    if (!value?.length) continue
    const readings =
      key.type === 'rsa'
        ? rsaReadings(value, key)
        : key.type === 'ec' || key.type === 'dsa'
          ? pairReadings(value, key)
          : [{ value, changes: [] }]
    for (const reading of readings) yield { value: reading.value, changes: [...outer, ...reading.changes] }
  }
}
