// Reference validation (XML Signature 1.1 section 3.2.1).

import type { Steps } from '@xmlseal/digest/internal'
import type { ProcessedReference, ReferenceProcessor } from '@xmlseal/transforms'
import { processSteps } from '@xmlseal/transforms/internal'
import type { ParseOptions } from '@xmlseal/xml-nodeset'
import type { ReferenceSyntax } from '../syntax/signature.js'
import { compareDigest, type Digests } from './digest-value.js'
import type { OwnBytes } from './own-bytes.js'
import { type VerifiedReference, verifiedReference } from './verified.js'

export interface ReferenceChecker {
  readonly processor: ReferenceProcessor
  readonly digests: Digests
  readonly ownBytes: OwnBytes
  readonly parseOptions: ParseOptions
}

export interface MatchedReference {
  readonly processed: ProcessedReference
  readonly result: VerifiedReference
}

export function* checkReference(
  reference: ReferenceSyntax,
  { processor, digests, ownBytes, parseOptions }: ReferenceChecker,
): Steps<MatchedReference> {
  const processed = yield* processSteps(processor, reference)
  compareDigest(reference, yield* digests.of(processed.octets, reference.digestMethod))
  return { processed, result: verifiedReference(reference, processed, ownBytes, parseOptions) }
}
