// xml-crypto's keys as the engine's. Node reads each value first, as it does for xml-crypto, so that the same one key is
// taken from it: the issuers in a chain must not become trusted signers.
import { createPrivateKey, createPublicKey, type KeyLike, type KeyObject } from 'node:crypto'
import { types } from 'node:util'
import type { Steps } from '@xmlseal/digest/internal'
import { importSecret, type PrivateKey, type PublicKey, type SecretKey } from '@xmlseal/keys'
import { importPrivateKeySteps, importPublicKeysSteps } from '@xmlseal/keys/internal'
import { isBytes } from '@xmlseal/xml-nodeset'
import { fail, leftOut } from '../errors.js'

const CACHED_KEYS = 256

/** Reading a certificate takes longer than verifying a login, and callers pass the same one each time. */
const publicKeys = new Map<string, KeyObject>()

function publicKeyObject(value: KeyLike): KeyObject {
  if (types.isKeyObject(value) && value.type === 'public') return value
  if (typeof value !== 'string' && !isBytes(value)) return createPublicKey(value)
  const text = typeof value === 'string' ? value : Buffer.from(value).toString()
  const known = publicKeys.get(text)
  if (known) return known
  const key = createPublicKey(value)
  if (publicKeys.size >= CACHED_KEYS) publicKeys.delete(publicKeys.keys().next().value as string)
  if (!text.includes('PRIVATE KEY')) publicKeys.set(text, key)
  return key
}

function refusePadding(value: KeyLike): void {
  if (Object(value).padding !== undefined) leftOut('The option padding of a key')
}

export function* publicKeyOf(value: KeyLike): Steps<PublicKey> {
  refusePadding(value)
  return (yield* importPublicKeysSteps(publicKeyObject(value)))[0]
}

export function privateKeyOf(value: KeyLike): Steps<PrivateKey> {
  refusePadding(value)
  return importPrivateKeySteps(types.isKeyObject(value) ? value : createPrivateKey(value))
}

/** The result of steps, or undefined if they fail. */
export function* attempt<Result>(steps: () => Steps<Result>): Steps<Result | undefined> {
  try {
    return yield* steps()
  } catch {
    return undefined
  }
}

const refuseAsSecret = (): never =>
  fail('ERR_KEY', 'A certificate or an asymmetric key cannot be the secret of an HMAC. Pass a shared secret.')

/** xml-crypto takes secrets and public keys through the same properties, so only its content tells a secret apart. */
export function* secretOf(value: KeyLike): Steps<SecretKey> {
  if (types.isKeyObject(value) && value.type !== 'secret') refuseAsSecret()
  const secret = importSecret(typeof value === 'string' ? Buffer.from(value) : value)
  const bytes = Buffer.from(secret.export())
  const readings = [bytes, Buffer.from(bytes.toString('latin1'), 'base64')]
  let isKey = bytes.includes('-----BEGIN ')
  for (const reading of readings) isKey ||= (yield* attempt(() => importPublicKeysSteps(reading))) !== undefined
  return isKey ? refuseAsSecret() : secret
}
