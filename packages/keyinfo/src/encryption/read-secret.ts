import { HMAC_SHA256, importSecret, type SecretKey } from '@xmlseal/keys'
import { type Element, XmlError } from '@xmlseal/xml-nodeset'
import { refuseNearMisses } from '@xmlseal/xml-nodeset/internal'
import type { KeyInfo } from '../key-info.js'
import { DSIG, invalid, isNamed, located, readerOf } from '../syntax.js'
import { readDerivedKey } from './derived-key.js'
import { readEncryptedKey } from './encrypted-key.js'
import type { Recipient, SecretSources } from './sources.js'
import { checkSecretLength, hashOfHmac, ownCopy, XENC, XENC11 } from './syntax.js'

/** Each may cost a private key operation. */
const MOST_CARRIERS = 32

/** An HMAC's key is as long as its hash. A KeyInfo outside a signature is taken to be for HMAC-SHA256. */
function hmacKeyLength({ parent }: Element): number {
  const child = (of: Element['parent'], name: string) => of?.children.find((element) => isNamed(element, DSIG, name))
  const method = child(child(parent, 'SignedInfo'), 'SignatureMethod')
  return hashOfHmac(method ? readerOf(method).attribute('Algorithm') : HMAC_SHA256).length
}

/**
 * The HMAC secret that a `DerivedKey` or an `EncryptedKey` in `keyInfo` conveys. Of several, the first that `sources`
 * open is taken.
 *
 * @throws `ERR_KEY`, `ERR_DECRYPTION`, `ERR_UNSUPPORTED`, `ERR_LIMIT`, `ERR_SIGNATURE_MALFORMED`
 * @example
 * await verify(xml, { resolveKey: (keyInfo) => readSecret(keyInfo, { password }) })
 */
export async function readSecret(keyInfo: KeyInfo | undefined, sources: SecretSources): Promise<SecretKey> {
  refuseNearMisses(sources, ['maxIterations'])
  const { maxIterations = 2_000_000 } = sources ?? {}
  if (typeof maxIterations !== 'number' || !(maxIterations >= 0))
    throw invalid('The option maxIterations must be a number, 0 or more.')
  const recipient: Recipient = { ...ownCopy(sources), iterationsLeft: maxIterations }
  const isDerived = (element: Element) => isNamed(element, XENC11, 'DerivedKey')
  const carriers = keyInfo?.unknown?.filter((element) => isDerived(element) || isNamed(element, XENC, 'EncryptedKey'))
  if (!keyInfo || !carriers?.length) throw new XmlError('ERR_KEY', 'The signature has no DerivedKey or EncryptedKey.')
  const { element } = keyInfo
  if (carriers.length > MOST_CARRIERS)
    throw new XmlError(
      'ERR_LIMIT',
      `KeyInfo has more than ${MOST_CARRIERS} derived or encrypted keys.`,
      element.position,
    )

  // One that does not open may be meant for another recipient.
  let failure: unknown
  for (const carrier of carriers) {
    try {
      const secret = await (isDerived(carrier)
        ? readDerivedKey(carrier, recipient, () => hmacKeyLength(element))
        : readEncryptedKey(carrier, recipient))
      if (!secret) continue
      checkSecretLength(secret.length, carrier)
      return importSecret(secret)
    } catch (cause) {
      const error = located(carrier, cause)
      if (!(error instanceof XmlError) || error.code === 'ERR_LIMIT') throw error
      failure ??= error
    }
  }
  const needs = 'PBKDF2 needs password, ConcatKDF masterKey, AES key wrap wrappingKey, and RSA-OAEP privateKey'
  throw (
    failure ??
    new XmlError(
      'ERR_KEY',
      `The secret stays closed, since nothing that was given opens it: ${needs}.`,
      element.position,
    )
  )
}
