// The key and the method that `sign` uses.
import { digestMethod, SHA256 } from '@xmlseal/digest'
import {
  defaultSignatureMethod,
  importPrivateKey,
  isPkcs12,
  type PrivateKey,
  RSA_PSS,
  type SecretKey,
  type SignatureMethod,
  type SignatureParameters,
  signatureMethod,
} from '@xmlseal/keys'
import { XmlError } from '@xmlseal/xml-nodeset'
import { secretKey } from '../trust/trust-source.js'
import type { SignOptions } from './options.js'

export interface SigningKey {
  readonly key: PrivateKey | SecretKey
  readonly method: SignatureMethod
  readonly parameters: SignatureParameters
}

async function importKey({ key, secret, passphrase, certificates }: SignOptions): Promise<PrivateKey | SecretKey> {
  if (key === undefined && secret !== undefined) return secretKey(secret)
  if (key === undefined || secret !== undefined)
    throw new XmlError('ERR_KEY', 'sign needs exactly one of key and secret')
  // Loaded on demand, since it brings pkijs.
  const opened = isPkcs12(key) && (await (await import('./pkcs12-key.js')).readPkcs12(key, { passphrase }))
  return importPrivateKey(opened ? opened.key : key, { passphrase, certificate: certificates })
}

export async function signingKey(options: SignOptions): Promise<SigningKey> {
  const key = await importKey(options)
  const { hmacOutputLength, signatureMethod: chosen = options.pss && RSA_PSS } = options
  const method =
    typeof chosen === 'object' ? chosen : chosen === undefined ? defaultSignatureMethod(key) : signatureMethod(chosen)
  if ((options.pss && method.uri !== RSA_PSS) || (hmacOutputLength !== undefined && method.keyType !== 'secret'))
    throw new XmlError(
      'ERR_INVALID_ARGUMENT',
      `${method.uri} takes no ${options.pss ? 'pss parameters' : 'hmacOutputLength'}`,
    )
  if (method.uri !== RSA_PSS) return { key, method, parameters: { hmacOutputLength } }

  // Verifiers differ on the defaults, so every parameter is written out.
  const given = options.pss ?? (key.type === 'secret' ? undefined : key.publicKey?.pss)
  const { hash = SHA256, mgfHash = hash, saltLength = digestMethod(hash).length } = given ?? {}
  return { key, method, parameters: { pss: { hash, mgfHash, saltLength } } }
}
