// Copies of key inputs, so that a result depends only on the arguments as they were at the call.
import { copy } from '../bytes.js'
import { jwksOf } from '../formats/jwk.js'
import { asEncoded } from '../formats/pem.js'
import { hasMethod } from '../key/key-objects.js'

/** Every member of a JWK that we read is a string or a list of strings. */
const copyJwk = (jwk: object): object =>
  Object.fromEntries(Object.entries(jwk).map(([name, value]) => [name, Array.isArray(value) ? [...value] : value]))

function snapshotOne(input: unknown): unknown {
  const encoded = asEncoded(input)
  if (encoded !== undefined) return typeof encoded === 'string' ? encoded : copy(encoded)
  const jwks = hasMethod(input, 'sign') || hasMethod(input, 'signDigest') ? undefined : jwksOf(input)
  if (!jwks) return input
  return jwks[0] === input ? copyJwk(jwks[0]) : { keys: jwks.map(copyJwk) }
}

/**
 * A copy of a key, certificate or passphrase, or of a list of them, that the caller can no longer change. Bytes and
 * JWKs are copied. Text, imported keys and signers are returned as they are, and so is anything that is no key.
 */
export function snapshotKeyInput<Input>(input: Input): Input {
  return (Array.isArray(input) ? input.map(snapshotOne) : snapshotOne(input)) as Input
}
