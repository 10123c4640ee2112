// The signature on a certificate or a CRL, and what `allow` says of it.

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
import { DerReader } from '@xmlseal/keys/der'
import type { Certificate } from '../certificate/certificate.js'
import { describe, refusal } from '../certificate/refusal.js'
import { isCoded, X509Error } from '../errors.js'
import { RSASSA_PSS, SIGNATURE_ALGORITHMS } from './algorithms.js'
import type { Signature } from './signature.js'

function methodOf({ owner, algorithm }: Signature): { method: SignatureMethod; pss?: PssParameters } {
  const identifier = DerReader.open(algorithm, 'signature algorithm', 'ERR_UNTRUSTED')
  const oid = identifier.oid()
  if (oid === RSASSA_PSS) return { method: signatureMethod(RSA_PSS), pss: decodePssParameters(identifier.element()) }
  const row = SIGNATURE_ALGORITHMS.find(([known]) => known === oid)
  if (row) return { method: signatureMethodFor(row[1], row[2]) }
  throw new X509Error('ERR_UNSUPPORTED', `${owner} is signed with the algorithm ${oid}, which is not supported.`)
}

function* keyOf(certificate: Certificate): Steps<PublicKey> {
  try {
    return yield* certificate.publicKeySteps()
  } catch (error) {
    if (!isCoded(error)) throw error
    const reason = `has a key that cannot be used. ${error.message.replace(/\.$/, '')}`
    throw refusal(certificate, reason, error.code === 'ERR_KEY' ? 'ERR_UNTRUSTED' : error.code)
  }
}

/** The arithmetic only, whatever the strength. It rejects where it cannot tell. */
export function* isSignedBy(signature: Signature, signer: Certificate): Steps<boolean> {
  const key = yield* keyOf(signer)
  try {
    const { method, pss } = methodOf(signature)
    const { data, value } = signature
    if (!value || method.keyType !== key.type) return false
    const isPair = key.type === 'ec' || key.type === 'dsa'
    return yield* callSteps(
      'WebCrypto',
      method,
      method.verify,
      key,
      data,
      isPair ? signatureFromDer(value, key) : value,
      { pss },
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

export function* checkKeyStrength(certificate: Certificate, allow: readonly string[]): Steps<void> {
  const { type, bits, weakness } = yield* keyOf(certificate)
  checkAllowed(`The certificate ${describe(certificate)} has a ${bits}-bit ${type.toUpperCase()} key`, weakness, allow)
}

/** For a signature that holds: its hashes, and the key that made it. */
export function* checkStrength(signature: Signature, signer: Certificate, allow: readonly string[]): Steps<void> {
  const { method, pss } = methodOf(signature)
  for (const hash of [method.hash, pss?.hash, pss?.mgfHash]) {
    if (!hash) continue
    const { name, weakness } = digestMethod(hash)
    checkAllowed(`${signature.owner} is signed with ${name}`, weakness, allow)
  }
  yield* checkKeyStrength(signer, allow)
}
