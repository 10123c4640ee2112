// Adding to a signature changes the document, and whatever else covers that place would no longer verify.
import { asPlainReference, DSIG_NAMESPACE, type Reference, ReferenceProcessor } from '@xmlseal/transforms'
import { type Element, quote } from '@xmlseal/xml-nodeset'
import { digestOf, equalBytes } from '../bytes.js'
import { coded, ifReadable, xadesError } from '../errors.js'
import { processorOptions } from '../options/read.js'
import { kindOf } from '../syntax/names.js'
import { statedDigest } from '../syntax/read-properties.js'
import { findParts, referenceOf, signaturesIn, targetOf } from '../syntax/signature-parts.js'
import { isSameDocument } from '../timestamps/coverage.js'
import type { SignedDocument } from './signed-document.js'

export function digestMatches({ element }: Reference, octets: Uint8Array): boolean {
  const { method = '', value } = statedDigest(element)
  return value !== undefined && equalBytes(digestOf(method, [octets]), value)
}

/** An archive timestamp covers the counter-signatures before it, and any signature in an `Object` of data. */
export function refuseIfArchived({ document, options, parts: { signature } }: SignedDocument): void {
  for (const outer of signaturesIn(document, options.signatureElement)) {
    const parts = outer !== signature && outer.contains(signature) ? findParts(outer) : undefined
    const archive = parts?.unsigned.findLast((property) => kindOf(property) === 'archive')
    if (archive && (archive.order > signature.order || !parts?.qualifyingProperties.contains(signature)))
      throw xadesError(
        'Nothing can be added to this signature, because an archive timestamp of the signature around it covers it.',
        archive,
      )
  }
}

/** Whether a reference may take in a change at this element. Most can be ruled out without processing them. */
function mayCover(reference: Reference, changed: Element, { options, parts }: SignedDocument): boolean {
  if (!isSameDocument(reference)) return false
  const plain = ifReadable(() => asPlainReference(reference, options))
  if (plain?.enveloped && reference.element.parent === parts.signedInfo) return false
  return targetOf(reference)?.contains(changed) ?? true
}

/** Refuses a change at `changed`, which are elements of `before`, if a reference that held before it would not after. */
export async function refuseIfBroken(
  before: SignedDocument,
  after: SignedDocument,
  changed: readonly Element[],
): Promise<void> {
  const [earlier, later] = [before, after].map(({ document, options }) => ({
    references: document.getElementsByTagNameNS(DSIG_NAMESPACE, 'Reference').map(referenceOf),
    processor: new ReferenceProcessor(document, processorOptions(options)),
  }))
  for (const [index, reference] of earlier.references.entries()) {
    if (!changed.some((element) => mayCover(reference, element, before))) continue
    try {
      if (!digestMatches(reference, (await earlier.processor.process(reference)).octets)) continue
    } catch (error) {
      // A reference that names nothing is broken already. Of one that cannot be processed here, nothing is known.
      if (coded(error).code === 'ERR_UNRESOLVED') continue
      throw error
    }
    if (digestMatches(reference, (await later.processor.process(later.references[index])).octets)) continue
    throw xadesError(
      `Nothing can be added to this signature, because the reference to ${quote(reference.uri ?? '')} covers that place and would break.`,
      reference.element,
    )
  }
}
