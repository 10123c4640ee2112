// The platform's ciphers, for PKCS#12 and for keys that KeyInfo derives or encrypts.
export { decryptOaep, encryptOaep, type OaepParameters } from './ciphers/oaep.js'
export { decryptPbes2 } from './ciphers/pbes2.js'
export { decryptCbc, pbkdf2, randomBytes, unwrapKey, wrapKey } from './ciphers/symmetric.js'
