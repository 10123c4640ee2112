// The place for a counter-signature: a CounterSignature property (ETSI EN 319 132-1 section 5.2.7).
import type { SignOptions, VerifyOptions } from '@xmlseal/dsig-core'
import { invalid, xadesError } from '../errors.js'
import { refuseIfArchived, refuseIfBroken } from '../extend/nothing-broken.js'
import { SignedDocument, type Xml } from '../extend/signed-document.js'
import { type DocumentOptions, expect } from '../options/read.js'
import { attributeOf, COUNTERSIGNED_TYPE, newId } from '../syntax/names.js'
import { chooseSignature, requireParts, signaturesIn } from '../syntax/signature-parts.js'
import { unsignedTimestamps } from '../timestamps/read-stamps.js'

export interface CounterSignaturePlace {
  /** The document with an empty `CounterSignature`. */
  readonly xml: Xml
  /** The options that put the new signature there. */
  readonly options: Pick<SignOptions, 'references' | 'parent'>
  /** Rejects if the new property breaks a reference that covers its place. */
  check(): Promise<void>
}

export function placeCounterSignature(
  xml: unknown,
  choice: VerifyOptions['signature'],
  options: SignOptions,
  settings: DocumentOptions,
): CounterSignaturePlace {
  const { form = 'enveloped', target, parent, references = [] } = options
  if (form !== 'enveloped' || target !== undefined || parent !== undefined)
    throw invalid(
      'The option counterSign decides what is signed and where, so it cannot go with form, target or parent.',
    )
  expect(Array.isArray(references), 'references', 'a list')
  const original = SignedDocument.open(xml, settings, (all) => chooseSignature(all, choice, 'counterSign'))
  refuseIfArchived(original)
  const { signatureValue, qualifyingProperties, unsigned } = original.parts
  const ownId = attributeOf(signatureValue, 'Id')
  if (ownId === undefined && unsignedTimestamps(unsigned).length > 0)
    throw xadesError(
      'The SignatureValue has no Id for a counter-signature to reference, and adding one would break its timestamps.',
      signatureValue,
    )
  const id = ownId ?? newId('value')
  const named = ownId === undefined ? original.withValueId(id) : original
  const opened = named.withProperties([named.element(named.namespace, 'CounterSignature', {})])
  return {
    xml: opened.xml,
    options: {
      references: [{ target: `#${id}`, type: COUNTERSIGNED_TYPE }, ...references],
      parent: (document) =>
        requireParts(signaturesIn(document, settings.signatureElement)[opened.index]).unsigned.at(-1),
    },
    check: () =>
      refuseIfBroken(original, opened, [qualifyingProperties, ...(ownId === undefined ? [signatureValue] : [])]),
  }
}
