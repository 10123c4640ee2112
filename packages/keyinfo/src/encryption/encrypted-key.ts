// EncryptedKey: XML Encryption 1.1 sections 3.5.1, 5.5 and 5.7.
import { importPrivateKey } from '@xmlseal/keys'
import { decryptOaep, unwrapKey } from '@xmlseal/keys/ciphers'
import { type Element, type Markup, quote, XmlError } from '@xmlseal/xml-nodeset'
import { base64Child, checkedBytes, DSIG, isNamed, readerOf, writerOf } from '../syntax.js'
import { readDerivedKey } from './derived-key.js'
import { RSA_OAEP, RSA_OAEP_MGF1P, readOaep } from './rsa-oaep.js'
import { find, type Recipient } from './sources.js'
import { unsupported, XENC, XENC11 } from './syntax.js'

const RSA_PKCS1 = `${XENC}rsa-1_5`

export const keyWrapOf = (octets: number): string => `${XENC}kw-aes${8 * octets}`

function readSyntax(element: Element) {
  const reader = readerOf(element)
  const method = reader.optional('EncryptionMethod')
  const keyInfo = reader.optional('KeyInfo', DSIG)?.children ?? []
  const data = reader.enter(reader.required('CipherData'))
  for (const name of ['EncryptionProperties', 'ReferenceList', 'CarriedKeyName']) reader.optional(name)
  reader.end()
  if (!method) throw unsupported(element, 'An EncryptedKey must say how it is encrypted, in EncryptionMethod.')
  if (data.optional('CipherReference'))
    throw unsupported(
      data.element,
      'An EncryptedKey must hold its CipherValue, since CipherReference is not supported.',
    )
  const value = base64Child(data, 'CipherValue')
  data.end()
  const name = keyInfo.find((child) => isNamed(child, DSIG, 'KeyName'))
  const derivedKey = keyInfo.find((child) => isNamed(child, XENC11, 'DerivedKey'))
  return { method: reader.enter(method), value, name: name && reader.enter(name).text(), derivedKey }
}

/** Undefined when the recipient has no key for it. */
export async function readEncryptedKey(element: Element, recipient: Recipient): Promise<Uint8Array | undefined> {
  const { method, value, name, derivedKey } = readSyntax(element)
  const algorithm = method.attribute('Algorithm')
  if (algorithm === RSA_OAEP || algorithm === RSA_OAEP_MGF1P) {
    const key = await find(recipient.privateKey, name)
    return key === undefined ? undefined : decryptOaep(await importPrivateKey(key), value, readOaep(method))
  }
  if (algorithm === RSA_PKCS1)
    throw unsupported(
      method.element,
      'RSA PKCS#1 v1.5 key transport is refused, because it is open to attack. Use RSA-OAEP.',
    )

  const length = [16, 24, 32].find((octets) => keyWrapOf(octets) === algorithm)
  if (!length)
    throw unsupported(
      method.element,
      `The encryption method ${quote(algorithm)} is not supported. Use AES key wrap or RSA-OAEP.`,
    )
  const key = derivedKey
    ? await readDerivedKey(derivedKey, recipient, () => length)
    : await find(recipient.wrappingKey, name)
  if (key === undefined) return undefined
  if (checkedBytes(key, 'wrappingKey').length !== length)
    throw new XmlError(
      'ERR_KEY',
      `The method ${algorithm} needs a key of ${length} octets, not ${key.length}.`,
      element.position,
    )
  return unwrapKey(key, value)
}

export function writeEncryptedKey(method: Markup, value: Uint8Array, name: string | undefined): Markup {
  const xenc = writerOf('xenc')
  const keyInfo = name === undefined ? undefined : writerOf('ds', DSIG)('KeyInfo', [writerOf('ds')('KeyName', name)])
  return xenc('EncryptedKey', [method, keyInfo, xenc('CipherData', [xenc('CipherValue', value)])], {
    'xmlns:xenc': XENC,
  })
}
