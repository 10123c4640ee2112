export { isPkcs12, readDer, writePem } from './formats/pem.js'
export { decodePssParameters } from './formats/pss.js'
export type { ExternalSigner } from './import/external-signer.js'
export { publicKeyComponents, publicKeyFromComponents } from './import/from-components.js'
export { generatePrivateKey, type KeyGeneration } from './import/generate.js'
export { importPrivateKey, type PrivateKeyInput, type PrivateKeyOptions } from './import/import-private.js'
export { importPublicKeys, type PublicKeyInput } from './import/import-public.js'
export type { KeyComponents, KeyType } from './key/components.js'
export { type BinaryCurveParameters, type Curve, type CurveParameters, curves, findCurve } from './key/curves.js'
export { importSecret, type PrivateKey, type SecretKey } from './key/private-key.js'
export { type PublicKey, sameKey } from './key/public-key.js'
export type { PssParameters } from './key/scheme.js'
export {
  DSA_SHA1,
  DSA_SHA256,
  defaultSignatureMethod,
  ECDSA_SHA256,
  ECDSA_SHA384,
  ECDSA_SHA512,
  ED448,
  ED25519,
  HMAC_SHA1,
  HMAC_SHA256,
  HMAC_SHA384,
  HMAC_SHA512,
  RSA_PSS,
  RSA_PSS_SHA256,
  RSA_PSS_SHA384,
  RSA_PSS_SHA512,
  RSA_SHA1,
  RSA_SHA256,
  RSA_SHA384,
  RSA_SHA512,
  signatureMethod,
  signatureMethodFor,
  signatureMethods,
} from './methods/methods.js'
export type { SignatureMethod, SignatureParameters } from './methods/signature-method.js'
export { signatureFromDer, signatureToDer } from './methods/signature-value.js'
export type { SigningInfo } from './methods/signing-request.js'
