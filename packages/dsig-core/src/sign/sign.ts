// Signing a document that is in memory: the options become a template, and the template goes through core generation.
import { runAsync, type Steps } from '@xmlseal/digest/internal'
import type { DomNode } from '@xmlseal/xml-nodeset'
import type { XmlInput } from '../input.js'
import { formOf } from './compose/forms.js'
import { outlineOf, withReferenceData } from './compose/outline.js'
import { writeTemplate } from './compose/write-template.js'
import { ownCopy, type SigningContext, signingContext } from './context.js'
import { type Draft, digestTemplate, signDraft } from './generate/generate.js'
import type { SignOptions } from './options.js'
import type { Xml } from './place/source.js'
import { readSignOptions } from './read-sign-options.js'
import { type Signer, signerWithKey } from './signing-key.js'

export interface DraftedDocument {
  readonly draft: Draft
  /** The document, with this as the SignatureValue. */
  withValue(value: Uint8Array): Xml
}

/** All of signing that needs no private key. */
export function* draftDocument(
  xml: Xml,
  given: SignOptions,
  signer: Signer,
  context: SigningContext,
): Steps<DraftedDocument> {
  const { options, destination, uriOf, holdsSignature, output } = formOf(xml, given, context.options)
  const outline = yield* outlineOf(options, signer, uriOf, context)
  const template = writeTemplate(outline, options, destination, holdsSignature)
  const draft = yield* digestTemplate(template, destination, withReferenceData(context, outline))
  return { draft, withValue: (value) => output(draft.fill(template.xml, value)) }
}

export function* signSteps(input: XmlInput, given: SignOptions): Steps<Xml> {
  const options = readSignOptions(given)
  const context = signingContext(options, 'sign')
  const xml = ownCopy(input, context)
  const signer = yield* signerWithKey(options, context)
  const { draft, withValue } = yield* draftDocument(xml, options, signer, context)
  return withValue(yield* signDraft(draft, signer.key))
}

/**
 * Signs a document. It returns bytes for bytes, and a string for a string or a DOM `Document`. By default the signature
 * is enveloped, covers the whole document, and uses exclusive canonicalization, SHA-256 and the method that suits the
 * key. Every byte outside the `Signature` stays as it was, except that a `target` without an id is given one.
 *
 * @example
 * const signed = await sign(xml, { key: privatePem, certificates: certificatePem })
 * const saml = await sign(xml, { key, certificates, target: '//saml:Assertion', placement: { after: 'Issuer' } })
 */
export function sign(xml: string | DomNode, options: SignOptions): Promise<string>
export function sign(xml: Uint8Array, options: SignOptions): Promise<Uint8Array>
export function sign(xml: string | Uint8Array | DomNode, options: SignOptions): Promise<string | Uint8Array>
export function sign(xml: XmlInput, options: SignOptions): Promise<Xml> {
  return runAsync(signSteps(xml, options))
}
