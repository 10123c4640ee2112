// Who signs, and with which method.
import { digestMethod, SHA256 } from '@xmlseal/digest'
import { lazyModule, type Steps } from '@xmlseal/digest/internal'
import {
  defaultSignatureMethod,
  isPkcs12,
  type PrivateKey,
  type PublicKey,
  RSA_PSS,
  type SecretKey,
  type SignatureMethod,
  type SignatureParameters,
  signatureMethod,
} from '@xmlseal/keys'
import { importPrivateKeySteps, importPublicKeysSteps } from '@xmlseal/keys/internal'
import { XmlError } from '@xmlseal/xml-nodeset'
import { invalid } from '../options/shape.js'
import { secretKey } from '../trust/trust-source.js'
import type { SigningContext } from './context.js'
import type { SigningKeyOptions, SignOptions } from './options.js'

const loadPkcs12 = lazyModule(() => import('./pkcs12-key.js'))

/** The signer. When the private key is elsewhere, as for `prepareSignature`, `key` is the public key. */
export interface Signer<Key = PrivateKey | SecretKey | PublicKey> {
  readonly key: Key
  readonly publicKey: PublicKey | undefined
  /** In DER, the signer's own first. */
  readonly certificates: readonly Uint8Array[]
}

export interface ChosenMethod {
  readonly method: SignatureMethod
  readonly parameters: SignatureParameters
}

export function* signerWithKey(
  { key, secret, passphrase, certificates }: SigningKeyOptions,
  { policy }: SigningContext,
): Steps<Signer<PrivateKey | SecretKey>> {
  if (key === undefined && secret !== undefined)
    return { key: secretKey(secret), publicKey: undefined, certificates: [] }
  if (key === undefined || secret !== undefined)
    throw new XmlError('ERR_KEY', 'Signing needs exactly one of the options key and secret.')
  const input = isPkcs12(key) ? (yield* (yield* loadPkcs12()).readPkcs12Steps(key, { passphrase })).key : key
  const imported = yield* importPrivateKeySteps(input, { passphrase, certificate: certificates })
  policy.admitKey(imported)
  return { key: imported, publicKey: imported.publicKey, certificates: imported.certificates }
}

/** With no private key to match them against, the first certificate is taken for the signer's. */
export function* signerWithoutKey(
  { certificates, secret }: SigningKeyOptions,
  { policy }: SigningContext,
): Steps<Signer<PublicKey>> {
  if (certificates === undefined || secret !== undefined)
    throw new XmlError(
      'ERR_KEY',
      "prepareSignature needs the signer's certificate or public key in certificates, in place of a key or a secret.",
    )
  const keys = yield* importPublicKeysSteps(certificates)
  const [key] = keys
  policy.admitKey(key)
  const chain = key.certificate ? keys.flatMap(({ certificate }) => certificate ?? []) : []
  return { key, publicKey: key, certificates: chain }
}

export function chooseMethod(options: SignOptions, { key, publicKey }: Signer, context: SigningContext): ChosenMethod {
  const { hmacOutputLength, signatureMethod: chosen = options.pss && RSA_PSS } = options
  const uri = typeof chosen === 'object' ? chosen.uri : (chosen ?? defaultSignatureMethod(key).uri)
  const method = context.ownMethods.find((own) => own.uri === uri) ?? signatureMethod(uri)
  if ((options.pss && method.uri !== RSA_PSS) || (hmacOutputLength !== undefined && method.keyType !== 'secret'))
    throw invalid(`The signature method ${method.uri} takes no ${options.pss ? 'pss parameters' : 'hmacOutputLength'}.`)
  if (method.uri !== RSA_PSS) return { method, parameters: { hmacOutputLength } }

  // Verifiers differ on the defaults, so every parameter is written out.
  const { hash = SHA256, mgfHash = hash, saltLength = digestMethod(hash).length } = options.pss ?? publicKey?.pss ?? {}
  return { method, parameters: { pss: { hash, mgfHash, saltLength } } }
}
