import { runAsync, type Steps } from '@xmlseal/digest/internal'
import { type KeyComponents, type PublicKey, sameKey } from '@xmlseal/keys'
import { publicKeyFromComponentsSteps } from '@xmlseal/keys/internal'
import { checkedMarkup, isNCName, type Markup, quote, XmlError } from '@xmlseal/xml-nodeset'
import { writeDerEncodedKeyValue } from '../forms/der-encoded-key-value.js'
import { writeKeyValue } from '../forms/key-value.js'
import { pgpKey, writePgpData } from '../forms/pgp-data.js'
import { writeKeyInfoReference, writeRetrievalMethod } from '../forms/references.js'
import { spkiKeys, writeSpkiData } from '../forms/spki-data.js'
import { checkedText, DSIG, invalid, listOf, writerOf } from '../syntax.js'
import { checkLineLength, wrapKeyValues } from './base64-lines.js'
import type { KeyInfoContent } from './content.js'
import { writeX509Data } from './x509-data.js'

/** The signer whom a `KeyInfo` describes, and how it is written. */
export interface WriteKeyInfoOptions {
  /** The prefix that an enclosing element binds to XML Signature's namespace, or empty for none. Default `ds`. */
  readonly prefix?: string
  /** The `Id` of `KeyInfo`, unless the content has its own. */
  readonly id?: string
  /** The signer's public key. */
  readonly publicKey?: PublicKey
  /** Certificates in DER, the signer's first. */
  readonly certificates?: readonly Uint8Array[]
  /** Wraps base64 values into lines of this length. By default each is one line. */
  readonly base64LineLength?: number
}

/** Each field's types, as `typeof` names them. A misspelt field would otherwise be left out in silence. */
const FIELDS: Record<keyof KeyInfoContent, string> = {
  id: 'string',
  certificates: 'boolean or string',
  names: 'string',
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

/** Refuses content of the wrong shape. */
export function checkKeyInfoContent(content: KeyInfoContent): void {
  if (typeof content !== 'object' || content === null) throw invalid('The option keyInfo must be an object.')
  for (const [name, value] of Object.entries(content)) {
    if (!Object.hasOwn(FIELDS, name))
      throw invalid(`The option keyInfo has no field ${quote(name)}; it has ${Object.keys(FIELDS).join(', ')}.`)
    const types = FIELDS[name as keyof KeyInfoContent]
    if (value === null || (value !== undefined && !types.includes(typeof value)))
      throw invalid(`The option keyInfo.${name} must be of the type ${types}.`)
  }
  const { id, certificates, names = 'rfc4514' } = content
  if (id !== undefined && !isNCName(id))
    throw invalid(`The option keyInfo.id is not a valid id: ${quote(id)} is not an XML name without a colon.`)
  if (typeof certificates === 'string' && certificates !== 'leaf')
    throw invalid("The option keyInfo.certificates must be true, false or 'leaf'.")
  if (names !== 'rfc4514' && names !== 'text') throw invalid("The option keyInfo.names must be 'rfc4514' or 'text'.")
}

function* checkSameKey(field: string, declared: KeyComponents | undefined, key: PublicKey | undefined): Steps<void> {
  if (declared && key && !sameKey(yield* publicKeyFromComponentsSteps(declared), key))
    throw new XmlError('ERR_KEY', `The option keyInfo.${field} holds another key than the one that signs.`)
}

export function* writeKeyInfoSteps(content: KeyInfoContent, options?: WriteKeyInfoOptions): Steps<Markup> {
  checkKeyInfoContent(content)
  const { prefix = 'ds', id, publicKey, certificates = [], base64LineLength } = options ?? {}
  checkLineLength(base64LineLength)
  const { keyValue, retrievalMethod, keyInfoReference, pgp, spki, mgmtData, xml } = content
  const ds = writerOf(prefix)
  const prefixes = prefix ? { [prefix]: DSIG } : {}
  const wrapped = (markup: Markup | undefined): Markup | undefined => markup && wrapKeyValues(markup, base64LineLength)
  const keyFor = (field: string): PublicKey => {
    if (publicKey) return publicKey
    throw new XmlError('ERR_KEY', `The option keyInfo.${field} needs the signer's public key. Pass its certificate.`)
  }

  const children = [
    ...listOf(content.keyName).map((name) => ds('KeyName', checkedText(name, 'keyInfo.keyName'))),
    keyValue ? wrapped(writeKeyValue(keyFor('keyValue'), keyValue, ds)) : undefined,
    content.derEncodedKeyValue ? wrapped(writeDerEncodedKeyValue(keyFor('derEncodedKeyValue'))) : undefined,
    wrapped(writeX509Data(content, certificates, ds)),
    retrievalMethod && writeRetrievalMethod(retrievalMethod, ds, prefixes),
    keyInfoReference === undefined ? undefined : writeKeyInfoReference(keyInfoReference),
    pgp && wrapped(writePgpData(pgp, ds)),
    spki && wrapped(writeSpkiData(listOf(spki), ds)),
    mgmtData === undefined ? undefined : ds('MgmtData', mgmtData),
    xml ? checkedMarkup(xml, prefixes) : undefined,
  ]
  if (!children.some(Boolean))
    throw invalid('KeyInfo would be empty. Pass certificates, or ask for a keyName or a keyValue.')
  const keyInfo = ds('KeyInfo', children, { Id: content.id ?? id })

  // The caller's content is read to its end before anything waits.
  const spkiDeclared = spkiKeys(listOf(spki))
  yield* checkSameKey('pgp', pgp && pgpKey(pgp), publicKey)
  for (const declared of spkiDeclared) yield* checkSameKey('spki', declared, publicKey)
  return keyInfo
}

/**
 * Writes a `KeyInfo`, to stand inside an element that declares `prefix`.
 *
 * @throws `ERR_INVALID_ARGUMENT`, `ERR_KEY`, `ERR_UNSUPPORTED`
 * @example
 * const { xml } = await writeKeyInfo({ keyName: 'billing', keyValue: true }, { publicKey })
 */
export function writeKeyInfo(content: KeyInfoContent, options?: WriteKeyInfoOptions): Promise<Markup> {
  return runAsync(writeKeyInfoSteps(content, options))
}
