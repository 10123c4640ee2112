// Certificate bundles: the SignedData of PKCS#7 (RFC 5652 section 5.1), which is a .p7b file, and Netscape's sequence.
import { BerReader } from '../ber.js'
import { INTEGER, SEQUENCE } from '../der.js'

const SIGNED_DATA = '1.2.840.113549.1.7.2'
const NETSCAPE_SEQUENCE = '2.16.840.1.113730.2.5'
const SET = 0x31

/** The certificates and CRLs of a ContentInfo, in the order of the file. No signature in it is checked. */
export function bundleMembers(der: Uint8Array, code: string): Uint8Array[] {
  const contentInfo = BerReader.open(der, 'PKCS#7 file', code)
  const type = contentInfo.oid()
  if (type !== SIGNED_DATA && type !== NETSCAPE_SEQUENCE) return []
  const content = contentInfo.enter(0xa0).enter()
  if (type === SIGNED_DATA) for (const tag of [INTEGER, SET, SEQUENCE]) content.skip(tag)
  const members: Uint8Array[] = []
  for (const list of type === SIGNED_DATA ? [content.optional(0xa0), content.optional(0xa1)] : [content]) {
    while (list?.peek() !== undefined) {
      // A member with another tag is an attribute certificate, an OCSP response or the like.
      if (list.peek() === SEQUENCE) members.push(list.element())
      else list.skip()
    }
  }
  return members
}
