import { type KeyComponents, type PublicKey, publicKeyFromComponents, sameKey } from '@xmlseal/keys'
import { checkedMarkup, type Markup, quote, XmlError } from '@xmlseal/xml-nodeset'
import { writeDerEncodedKeyValue } from '../forms/der-encoded-key-value.js'
import { writeKeyValue } from '../forms/key-value.js'
import { pgpKey, writePgpData } from '../forms/pgp-data.js'
import { writeKeyInfoReference, writeRetrievalMethod } from '../forms/references.js'
import { spkiKeys, writeSpkiData } from '../forms/spki-data.js'
import { checkedText, DSIG, invalid, listOf, writerOf } from '../syntax.js'
import type { KeyInfoContent } from './content.js'
import { writeX509Data } from './x509-data.js'

export interface WriteKeyInfoOptions {
  /** What an enclosing element binds to XML Signature's namespace; empty for the default namespace. Default `ds`. */
  readonly prefix?: string
  readonly id?: string
  readonly publicKey?: PublicKey
  /** In DER, the signer's first. */
  readonly certificates?: readonly Uint8Array[]
}

/** Each field's types, as `typeof` names them. A misspelt field would otherwise be left out in silence. */
const FIELDS: Record<keyof KeyInfoContent, string> = {
  certificates: 'boolean',
  keyName: 'string or object',
  keyValue: 'boolean, string or object',
  derEncodedKeyValue: 'boolean',
  issuerSerial: 'boolean',
  ski: 'boolean',
  subjectName: 'boolean',
  digest: 'boolean or string',
  crls: 'string or object',
  retrievalMethod: 'object',
  keyInfoReference: 'string',
  pgp: 'object',
  spki: 'object',
  mgmtData: 'string',
  xml: 'string',
}

function checkFields(content: KeyInfoContent): void {
  if (typeof content !== 'object' || content === null) throw invalid('keyInfo must be an object')
  for (const [name, value] of Object.entries(content)) {
    if (!Object.hasOwn(FIELDS, name))
      throw invalid(`keyInfo has no field ${quote(name)}; it has ${Object.keys(FIELDS).join(', ')}`)
    const types = FIELDS[name as keyof KeyInfoContent]
    if (value === null || (value !== undefined && !types.includes(typeof value)))
      throw invalid(`keyInfo.${name} must be of the type ${types}`)
  }
}

async function checkSameKey(field: string, declared: KeyComponents | undefined, key: PublicKey | undefined) {
  if (declared && key && !sameKey(await publicKeyFromComponents(declared), key))
    throw new XmlError('ERR_KEY', `keyInfo.${field} holds another key than the one that signs`)
}

/**
 * Writes a `KeyInfo`, to stand inside an element that declares `prefix`.
 *
 * @throws `ERR_INVALID_ARGUMENT`, `ERR_KEY`, `ERR_UNSUPPORTED`
 * @example
 * const { xml } = await writeKeyInfo({ keyName: 'billing', keyValue: true }, { publicKey })
 */
export async function writeKeyInfo(content: KeyInfoContent, options?: WriteKeyInfoOptions): Promise<Markup> {
  checkFields(content)
  const { prefix = 'ds', id, publicKey, certificates = [] } = options ?? {}
  const { keyValue, retrievalMethod, keyInfoReference, pgp, spki, mgmtData, xml } = content
  const ds = writerOf(prefix)
  const prefixes = prefix ? { [prefix]: DSIG } : {}
  const keyFor = (field: string): PublicKey => {
    if (publicKey) return publicKey
    throw new XmlError('ERR_KEY', `keyInfo.${field} needs the signer's public key; pass its certificate`)
  }

  const children = [
    ...listOf(content.keyName).map((name) => ds('KeyName', checkedText(name, 'keyInfo.keyName'))),
    keyValue ? writeKeyValue(keyFor('keyValue'), keyValue, ds) : undefined,
    content.derEncodedKeyValue ? writeDerEncodedKeyValue(keyFor('derEncodedKeyValue')) : undefined,
    await writeX509Data(content, certificates, ds),
    retrievalMethod && writeRetrievalMethod(retrievalMethod, ds, prefixes),
    keyInfoReference === undefined ? undefined : writeKeyInfoReference(keyInfoReference),
    pgp && writePgpData(pgp, ds),
    spki && writeSpkiData(listOf(spki), ds),
    mgmtData === undefined ? undefined : ds('MgmtData', mgmtData),
    xml ? checkedMarkup(xml, prefixes) : undefined,
  ]
  if (!children.some(Boolean))
    throw invalid('KeyInfo would be empty; pass certificates, or ask for a keyName or a keyValue')
  await checkSameKey('pgp', pgp && (await pgpKey(pgp)), publicKey)
  for (const declared of spkiKeys(listOf(spki))) await checkSameKey('spki', declared, publicKey)
  return ds('KeyInfo', children, { Id: id })
}
