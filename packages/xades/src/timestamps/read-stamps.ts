// The timestamp tokens of a signature (ETSI EN 319 132-1 section 5.1.4).
import { readTimestamp, type Timestamp } from '@xmlseal/x509'
import type { Element } from '@xmlseal/xml-nodeset'
import { checkCount, coded } from '../errors.js'
import { bytesOf, kindOf, type TimestampKind, xadesChild, xadesChildren } from '../syntax/names.js'

export const MOST_TIMESTAMPS = 256

/** One token. A property can hold several, from different authorities. */
export interface Stamp {
  readonly kind: TimestampKind
  /** The property that holds it. */
  readonly element: Element
  readonly token: Timestamp | undefined
  /** Why there is no token. */
  readonly problem?: string
}

/** Content timestamps are the only ones among the signed properties. */
export const contentTimestamps = (signedProperties: Element): Element[] =>
  xadesChild(signedProperties, 'SignedDataObjectProperties')?.children.filter((child) => kindOf(child) === 'content') ??
  []

export const unsignedTimestamps = (unsigned: readonly Element[]): Element[] =>
  unsigned.filter((property) => (kindOf(property) ?? 'content') !== 'content')

async function readStamp(element: Element, value: Element | undefined): Promise<Stamp> {
  const stamp = { kind: kindOf(element) as TimestampKind, element, token: undefined }
  const der = value?.localName === 'EncapsulatedTimeStamp' ? bytesOf(value) : undefined
  if (!der) return { ...stamp, problem: 'The property holds no RFC 3161 token in base64.' }
  try {
    return { ...stamp, token: await readTimestamp(der) }
  } catch (error) {
    return { ...stamp, problem: coded(error).message }
  }
}

export async function readStamps(properties: readonly Element[], limit = MOST_TIMESTAMPS): Promise<Stamp[]> {
  const found = properties.flatMap((element) => {
    const values = xadesChildren(element, 'EncapsulatedTimeStamp', 'XMLTimeStamp')
    return (values.length > 0 ? values : [undefined]).map((value) => ({ element, value }))
  })
  checkCount('timestamps', found.length, limit)
  const stamps: Stamp[] = []
  for (const { element, value } of found) stamps.push(await readStamp(element, value))
  return stamps
}
