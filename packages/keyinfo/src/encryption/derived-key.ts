// DerivedKey: XML Encryption 1.1 section 3.5.2.
import { type Element, type Markup, quote } from '@xmlseal/xml-nodeset'
import { readerOf, writerOf } from '../syntax.js'
import { CONCAT_KDF, deriveByConcatKdf, readConcatKdf } from './concat-kdf.js'
import { deriveByPbkdf2, PBKDF2, readPbkdf2 } from './pbkdf2.js'
import { find, type Recipient } from './sources.js'
import { unsupported, XENC, XENC11 } from './syntax.js'

/** Undefined when the recipient lacks what it is derived from. ConcatKDF leaves the length to the key's use. */
export async function readDerivedKey(
  element: Element,
  recipient: Recipient,
  lengthForUse: () => number,
): Promise<Uint8Array | undefined> {
  const reader = readerOf(element)
  const methodElement = reader.optional('KeyDerivationMethod')
  reader.optional('ReferenceList', XENC)
  reader.optional('DerivedKeyName')
  const nameElement = reader.optional('MasterKeyName')
  reader.end()
  if (!methodElement) throw unsupported(element, 'A DerivedKey must say how it is derived, in KeyDerivationMethod.')

  const name = nameElement && reader.enter(nameElement).text()
  const method = reader.enter(methodElement)
  const algorithm = method.attribute('Algorithm')
  if (algorithm === PBKDF2) {
    const password = await find(recipient.password, name)
    return password === undefined ? undefined : deriveByPbkdf2(password, readPbkdf2(method, recipient))
  }
  if (algorithm !== CONCAT_KDF)
    throw unsupported(
      methodElement,
      `The key derivation ${quote(algorithm)} is not supported. Use PBKDF2 or ConcatKDF.`,
    )
  const masterKey = await find(recipient.masterKey, name)
  return masterKey === undefined ? undefined : deriveByConcatKdf(masterKey, readConcatKdf(method), lengthForUse())
}

export function writeDerivedKey(algorithm: string, parameters: Markup, name: string | undefined): Markup {
  const xenc11 = writerOf('xenc11')
  const content = [
    xenc11('KeyDerivationMethod', [parameters], { Algorithm: algorithm }),
    name === undefined ? undefined : xenc11('MasterKeyName', name),
  ]
  return xenc11('DerivedKey', content, { 'xmlns:xenc11': XENC11 })
}
