// Checking a signature with a certificate's key, and what `allow` says of its strength.

import { digestMethod, type Weakness } from '@xmlseal/digest'
import { callSteps, type Steps } from '@xmlseal/digest/internal'
import {
  decodePssParameters,
  type PssParameters,
  type PublicKey,
  RSA_PSS,
  type SignatureMethod,
  signatureFromDer,
  signatureMethod,
  signatureMethodFor,
} from '@xmlseal/keys'
import { BerReader } from '@xmlseal/keys/internal'
import type { Certificate } from '../certificate/certificate.js'
import { describe, refusal } from '../certificate/refusal.js'
import { isCoded, X509Error } from '../errors.js'
import { KEY_ALGORITHMS, RSASSA_PSS, SIGNATURE_ALGORITHMS } from './algorithms.js'
import type { Signature } from './signature.js'

function methodOf({ owner, algorithm, cmsHash }: Signature): { method: SignatureMethod; pss?: PssParameters } {
  const identifier = BerReader.open(algorithm, 'signature algorithm', 'ERR_UNTRUSTED')
  const oid = identifier.oid()
  if (oid === RSASSA_PSS) return { method: signatureMethod(RSA_PSS), pss: decodePssParameters(identifier.element()) }
  const row = SIGNATURE_ALGORITHMS.find(([known]) => known === oid)
  if (row) return { method: signatureMethodFor(row[1], row[2]) }
  const keyType = KEY_ALGORITHMS.get(oid)
  if (keyType && cmsHash) return { method: signatureMethodFor(keyType, cmsHash) }
  throw new X509Error('ERR_UNSUPPORTED', `${owner} is signed with the algorithm ${oid}, which is not supported.`)
}

export function* keyOf(certificate: Certificate): Steps<PublicKey> {
  try {
    return yield* certificate.publicKeySteps()
  } catch (error) {
    if (!isCoded(error)) throw error
    const reason = `has a key that cannot be used. ${error.message.replace(/\.$/, '')}`
    throw refusal(certificate, reason, error.code === 'ERR_KEY' ? 'ERR_UNTRUSTED' : error.code)
  }
}

/** Whether the signature verifies, however weak it is. It throws when the algorithm or the key cannot be used. */
export function* isSignedBy(signature: Signature, signer: Certificate): Steps<boolean> {
  const key = yield* keyOf(signer)
  try {
    const { method, pss } = methodOf(signature)
    const { data, value } = signature
    if (!value || method.keyType !== key.type) return false
    // Some timestamp authorities leave the NULL parameter out of RSA's DigestInfo.
    const legacy = signature.cmsHash !== undefined
    const isPair = key.type === 'ec' || key.type === 'dsa'
    return yield* callSteps(
      'WebCrypto',
      method,
      method.verify,
      key,
      data,
      isPair ? signatureFromDer(value, key) : value,
      { pss, legacy },
    )
  } catch (error) {
    // A value or parameters that do not suit the key.
    const { code } = error as { code?: string }
    if (code === 'ERR_SIGNATURE_MALFORMED' || code === 'ERR_KEY') return false
    throw error
  }
}

function checkAllowed(fact: string, weakness: Weakness | undefined, allow: readonly string[]): void {
  if (!weakness || allow.includes(weakness)) return
  throw new X509Error(
    'ERR_NOT_ALLOWED',
    `${fact}, which is refused by default. Add '${weakness}' to allow to accept it.`,
  )
}

/** `use` is the sentence up to the name of the hash. */
export function checkHashStrength(use: string, hash: string, allow: readonly string[]): void {
  const { name, weakness } = digestMethod(hash)
  checkAllowed(`${use} ${name}`, weakness, allow)
}

export function* checkKeyStrength(certificate: Certificate, allow: readonly string[]): Steps<void> {
  const { type, bits, weakness } = yield* keyOf(certificate)
  checkAllowed(`The certificate ${describe(certificate)} has a ${bits}-bit ${type.toUpperCase()} key`, weakness, allow)
}

/** For a signature that holds: its hashes, and the key that made it. */
export function* checkStrength(signature: Signature, signer: Certificate, allow: readonly string[]): Steps<void> {
  const { method, pss } = methodOf(signature)
  for (const hash of [method.hash, pss?.hash, pss?.mgfHash, signature.cmsHash]) {
    if (hash) checkHashStrength(`${signature.owner} is signed with`, hash, allow)
  }
  yield* checkKeyStrength(signer, allow)
}
