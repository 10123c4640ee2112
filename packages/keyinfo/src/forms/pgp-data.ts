// PGPData: XML Signature 1.1 section 4.5.5, and RFC 3075 section 4.4.5.

import type { Steps } from '@xmlseal/digest/internal'
import type { KeyComponents } from '@xmlseal/keys'
import { publicKeyFromComponentsSteps } from '@xmlseal/keys/internal'
import { type Element, type Markup, trimSpace, XmlError } from '@xmlseal/xml-nodeset'
import { equalBytes, fromHex } from '../bytes.js'
import type { PgpData } from '../key-info.js'
import { checkedBytes, DSIG, invalid, readerOf, type Writer } from '../syntax.js'
import type { Declarations } from './declarations.js'
import { publicKeyPackets, readPgpKey } from './pgp-packets.js'

/** In RFC 3075 the ID is a string. The base64 of an ID or a fingerprint is padded, so it never looks like this. */
const HEXADECIMAL_ID = /^(?:0x)?([\da-f]{8}|[\da-f]{16}|[\da-f]{40})$/i

function readKeyId(element: Element): Uint8Array {
  const hex = HEXADECIMAL_ID.exec(trimSpace(readerOf(element).text()))?.[1]
  return hex ? fromHex(hex) : readerOf(element).base64()
}

/** The key that the ID names, which may be a subkey; without an ID, the first. */
export function pgpKey({ keyId, keyPacket }: PgpData, spend?: () => void): KeyComponents | undefined {
  let understood = false
  for (const body of keyPacket ? publicKeyPackets(keyPacket) : []) {
    spend?.()
    const key = readPgpKey(body)
    if (!keyId || key?.ids.some((id) => equalBytes(id, keyId))) return key?.components
    understood ||= key !== undefined
  }
  if (understood) throw new XmlError('ERR_KEY', 'PGPKeyID and PGPKeyPacket disagree about the key.')
  return undefined
}

export function* readPgpData(element: Element, found: Declarations): Steps<void> {
  const reader = readerOf(element)
  const spend = () => found.spend('keyInfoItems', element)
  const [id, packet] = [reader.optional('PGPKeyID'), reader.optional('PGPKeyPacket')]
  for (const extension of element.children.slice(Number(!!id) + Number(!!packet))) {
    if (extension.namespaceURI === DSIG) reader.end()
    spend()
    found.unknown.push(extension)
  }
  if (!id && !packet) return
  const data = { keyId: id && readKeyId(id), keyPacket: packet && readerOf(packet).base64() }
  found.pgp.push(data)
  const components = pgpKey(data, spend)
  if (!components) return
  found.spendKey(element)
  found.keys.push(yield* publicKeyFromComponentsSteps(components))
}

export function writePgpData({ keyId, keyPacket }: PgpData, ds: Writer): Markup {
  if (!keyId && !keyPacket) throw invalid('The option keyInfo.pgp needs a keyId or a keyPacket.')
  const packet = keyPacket ? checkedBytes(keyPacket, 'keyInfo.pgp.keyPacket') : undefined
  // Every packet is walked, so that a secret key after the public one is not published.
  if (packet && [...publicKeyPackets(packet)].length === 0)
    throw invalid('The option keyInfo.pgp.keyPacket holds no public key.')
  return ds('PGPData', [
    keyId ? ds('PGPKeyID', checkedBytes(keyId, 'keyInfo.pgp.keyId')) : undefined,
    packet && ds('PGPKeyPacket', packet),
  ])
}
