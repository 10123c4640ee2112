// Helpers for the trees of asn1js. They throw plain errors, to which `parsing` gives a code. Only modules that are loaded
// on demand may import this one, so that path validation does not have to load asn1js.
import { BerReader } from '@xmlseal/keys/internal'
import { type AsnType, Constructed, fromBER, ObjectIdentifier } from 'asn1js'
import { readSerialNumber } from './values.js'

/** Decodes one element in BER, with nothing after it. */
export function decode(bytes: Uint8Array): AsnType {
  // asn1js refuses bytes from another realm, such as those of node:crypto under Jest, so it gets a copy.
  const { offset, result } = fromBER(new Uint8Array(bytes), { parseEmbedded: false })
  if (offset !== bytes.length) throw new Error(result.error || 'Bytes follow the element.')
  return result
}

export function as<T>(type: abstract new (...parameters: never[]) => T, element: unknown): T {
  if (element instanceof type) return element
  throw new Error('An element has an unexpected type.')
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
  if (!element) throw new Error('An element is missing.')
  if (!element.idBlock.isConstructed) return contentOf(element)
  const pieces = (element as Constructed).valueBlock.value
  return Uint8Array.from(pieces.flatMap((piece) => Array.from(octetsOf(piece))))
}

export function serialNumberOf({ valueBeforeDecodeView }: AsnType): bigint {
  return readSerialNumber(new BerReader(valueBeforeDecodeView))
}
