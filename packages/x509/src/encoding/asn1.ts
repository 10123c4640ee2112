// Small steps on asn1js's trees. They throw plain errors, for `parsing` to give a code.
import { type AsnType, Constructed, fromBER, ObjectIdentifier } from 'asn1js'

/** One element and nothing after it. BER, because real CAs write default values and Windows writes open lengths. */
export function decode(bytes: Uint8Array): AsnType {
  const { offset, result } = fromBER(bytes as Uint8Array<ArrayBuffer>, { parseEmbedded: false })
  if (offset !== bytes.length) throw new Error(result.error || 'bytes follow the element')
  return result
}

export function as<T>(type: abstract new (...parameters: never[]) => T, element: unknown): T {
  if (element instanceof type) return element
  throw new Error('an element has an unexpected type')
}

export function childrenOf(element: unknown): AsnType[] {
  return as(Constructed, element).valueBlock.value
}

export function oidOf(element: unknown): string {
  return as(ObjectIdentifier, element).getValue()
}

/** The field `[number]` of a sequence. */
export function tagged(sequence: AsnType, number: number): AsnType | undefined {
  return childrenOf(sequence).find(({ idBlock }) => idBlock.tagClass === 3 && idBlock.tagNumber === number)
}

/** The content octets of a primitive element, as they were read. */
export function contentOf({ valueBeforeDecodeView, lenBlock }: AsnType): Uint8Array {
  return valueBeforeDecodeView.subarray(valueBeforeDecodeView.length - lenBlock.length)
}

/** The value of an OCTET STRING under any tag. BER may split it into pieces. */
export function octetsOf(element: AsnType | undefined): Uint8Array {
  if (!element) throw new Error('an element is missing')
  if (!element.idBlock.isConstructed) return contentOf(element)
  const pieces = (element as Constructed).valueBlock.value
  return Uint8Array.from(pieces.flatMap((piece) => Array.from(octetsOf(piece))))
}

/** The first 16 named bits of a BIT STRING as a mask, in which bit n is `1 << n`. */
export function namedBits(element: AsnType): number {
  const [unused, ...octets] = contentOf(element).subarray(0, 4)
  let mask = 0
  for (let bit = 0; bit < Math.min(16, 8 * octets.length - unused); bit++) {
    if (octets[bit >> 3] & (0x80 >> (bit & 7))) mask |= 1 << bit
  }
  return mask
}
