// All that must hold before a Reference is touched. Trees and streams both come through here.

import type { Steps } from '@xmlseal/digest/internal'
import type { KeyInfo } from '@xmlseal/keyinfo'
import type { ReferenceProcessor } from '@xmlseal/transforms'
import type { Policy, SigningMethods } from '../options/policy.js'
import type { SignatureSyntax } from '../syntax/signature.js'
import type { TrustSource } from '../trust/candidates.js'
import type { KeyInfoReader } from '../trust/key-info.js'
import { refuseHexDigest } from './digest-value.js'
import { canonicalSignedInfo, findSigner, type Signer } from './signature-value.js'

export interface Verifier {
  readonly policy: Policy
  readonly trustSource: TrustSource
  readonly readKeyInfo: KeyInfoReader
  readonly processor: ReferenceProcessor
}

export interface Authenticated {
  readonly signer: Signer
  readonly methods: SigningMethods
  readonly signedInfo: Uint8Array
}

function* keyInfoOf({ keyInfo }: SignatureSyntax, readKeyInfo: KeyInfoReader): Steps<KeyInfo | undefined> {
  return keyInfo && (yield* readKeyInfo(keyInfo))
}

export function* authenticate(
  signature: SignatureSyntax,
  { policy, trustSource, readKeyInfo, processor }: Verifier,
): Steps<Authenticated> {
  const methods = policy.admitSigningMethods(signature)
  for (const reference of signature.references) {
    refuseHexDigest(reference, policy.admitReference(reference))
    for (const transform of reference.transforms) processor.transformOf(transform)
  }
  const signedInfo = canonicalSignedInfo(signature.signedInfo, methods.canonicalization, processor)
  const candidates = yield* trustSource(() => keyInfoOf(signature, readKeyInfo), signature.element)
  return { signer: yield* findSigner(signature, signedInfo, methods, candidates, policy), methods, signedInfo }
}
