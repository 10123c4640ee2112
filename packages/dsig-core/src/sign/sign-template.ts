// Signing a template that the caller supplies. It gets placeholders for its empty values, and is then the same kind of
// template that `sign` writes.
import { runAsync, type Steps } from '@xmlseal/digest/internal'
import { type DomNode, type Edit, type Element, parse, spliceText, XmlError } from '@xmlseal/xml-nodeset'
import type { XmlInput } from '../input.js'
import { checkLimit, type SignatureLimits } from '../options/limits.js'
import { type ReferenceSyntax, readReference, type SignatureSyntax } from '../syntax/signature.js'
import { ownCopy, signingContext } from './context.js'
import { digestTemplate, signDraft } from './generate/generate.js'
import { placeholder } from './generate/placeholders.js'
import { digestValueOf, manifestReferences } from './generate/unfinished.js'
import type { SignTemplateOptions } from './options.js'
import { insertInto, sourceOf, spanOf, splice, type Xml } from './place/source.js'
import { templateDestination } from './place/tree-destination.js'
import { readSigningOptions } from './read-sign-options.js'
import { signerWithKey } from './signing-key.js'
import { keyInfoEdits } from './template/fill-key-info.js'
import { findUnsigned, isEmpty } from './template/find-unsigned.js'

/** xmlsec1 wraps at 64. A SHA-512 digest is longer than that, and its line break is signed. */
const XMLSEC_LINE_LENGTH = 64

/** The references to digest. One in a Manifest that has its digest already is content like any other. */
function emptyReferences(signature: SignatureSyntax, limits: SignatureLimits): ReferenceSyntax[] {
  const filled = signature.references.find(({ digestValue }) => digestValue.length > 0)
  if (filled)
    throw new XmlError(
      'ERR_INVALID_ARGUMENT',
      'The template is already filled in: a DigestValue in its SignedInfo is not empty. Empty it, or pass a draft to finishSignature.',
      filled.element.position,
    )
  const inManifests = manifestReferences(signature).filter((reference) =>
    isEmpty(digestValueOf(reference) ?? reference),
  )
  checkLimit(limits, 'references', inManifests.length, signature.element)
  return [...signature.references, ...inManifests.map((reference) => readReference(reference, limits))]
}

/** The source text of one element, after edits that all lie inside it. */
function editedSource(element: Element, edits: readonly Edit[]): string {
  const { start, end } = spanOf(element)
  const shifted = edits.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }))
  return spliceText(sourceOf(element.document).text.slice(start, end), shifted)
}

function* signTemplateSteps(input: XmlInput, given: SignTemplateOptions): Steps<Xml> {
  const options = readSigningOptions(given)
  const { keyInfo = {}, base64LineLength = XMLSEC_LINE_LENGTH } = options
  const context = signingContext(options, 'sign')
  const xml = ownCopy(input, context)
  const signer = yield* signerWithKey(options, context)

  const document = parse(xml, context.options)
  const signature = findUnsigned(document, options.signature, context)
  const references = emptyReferences(signature, context.policy.limits)
  const destination = templateDestination(signature.element, references, context.options)
  const values = [signature.valueElement, ...references.map(({ element }) => digestValueOf(element) as Element)]
  const edits = [
    ...values.flatMap((element, number) => insertInto(element, 'instead')(placeholder(number))),
    ...(keyInfo && signature.keyInfo
      ? yield* keyInfoEdits(signature.keyInfo, signer, keyInfo, base64LineLength, destination.spell)
      : []),
  ]

  const template = { xml: editedSource(signature.element, edits), digestCount: references.length, base64LineLength }
  const draft = yield* digestTemplate(template, destination, context)
  const value = yield* signDraft(draft, signer.key)
  const filled = edits.map((edit) => ({ ...edit, xml: draft.fill(edit.xml, value) }))
  return splice(xml, document, filled)
}

/**
 * Fills in a `Signature` whose values are empty, as `xmlsec1 --sign` does: the digests, those of its manifests too, the
 * `SignatureValue`, and the empty elements of `KeyInfo`. The template decides everything else, and no other byte changes.
 * It returns bytes for bytes, and a string for a string or a DOM `Document`.
 *
 * @example
 * const signed = await signTemplate(template, { key: privatePem, certificates: certificatePem })
 */
export function signTemplate(xml: string | DomNode, options: SignTemplateOptions): Promise<string>
export function signTemplate(xml: Uint8Array, options: SignTemplateOptions): Promise<Uint8Array>
export function signTemplate(
  xml: string | Uint8Array | DomNode,
  options: SignTemplateOptions,
): Promise<string | Uint8Array>
export function signTemplate(xml: XmlInput, options: SignTemplateOptions): Promise<Xml> {
  return runAsync(signTemplateSteps(xml, options))
}
