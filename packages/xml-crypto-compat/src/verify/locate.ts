// Finding the loaded signature in the engine's parse of the document.
import { C14N_WITH_COMMENTS } from '@xmlseal/c14n'
import { checkLimit, type Policy } from '@xmlseal/dsig-core/internal'
import { DSIG_NAMESPACE } from '@xmlseal/transforms'
import {
  type ParseOptions,
  parse,
  type Document as TreeDocument,
  type Element as TreeElement,
} from '@xmlseal/xml-nodeset'
import { refuseCopiedSignature } from '../algorithms/canonicalization.js'
import { canonicalText } from '../dom/canonical-text.js'
import { isElement } from '../dom/nodes.js'
import { fail } from '../errors.js'
import type { LoadedSignature } from './load.js'
import { agrees } from './outline.js'

const childrenNamed = (parent: TreeElement, name: string): TreeElement[] =>
  parent.children.filter(({ localName }) => localName === name)

/** Values are compared as bytes, so that another spelling cannot hide a copy. */
function hasValue(signature: TreeElement, value: Buffer): boolean {
  return childrenNamed(signature, 'SignatureValue').some(({ childNodes }) => {
    const pieces = childNodes.map((child) => (child.type === 'text' ? child.textContent : ''))
    return Buffer.from(pieces.join(''), 'base64').equals(value)
  })
}

const urisOf = (signature: TreeElement): string[] =>
  childrenNamed(signature, 'SignedInfo')
    .flatMap((signedInfo) => childrenNamed(signedInfo, 'Reference'))
    .map((reference) => reference.getAttribute('URI') ?? '')

const disagree = (): never =>
  fail('ERR_SIGNATURE_MISSING', 'The document does not hold the signature that was given to loadSignature.')

/**
 * A signature may travel apart from its document. But a node that stands in a document says that the text holds it, and
 * a signature in the text over the same content is taken for the same one, with another value.
 */
function detached(loaded: LoadedSignature, others: readonly TreeElement[], options: ParseOptions): TreeElement {
  if (isElement(loaded.element.parentNode)) disagree()
  const signature = parse(loaded.text ?? canonicalText(loaded.element, C14N_WITH_COMMENTS, {}), options).documentElement
  const uris = new Set(urisOf(signature))
  return others.some((other) => urisOf(other).some((uri) => uris.has(uri))) ? disagree() : signature
}

export function locateSignature(
  loaded: LoadedSignature,
  document: TreeDocument,
  policy: Policy,
  options: ParseOptions,
): TreeElement {
  // Some callers choose the node by its local name alone, so a copy counts in any namespace.
  const all = document.getElementsByTagNameNS('*', 'Signature')
  checkLimit(policy.limits, 'signatures', all.length)
  const value = Buffer.from(loaded.value, 'base64')
  const [found, copy] = all.filter((signature) => hasValue(signature, value))
  if (copy) refuseCopiedSignature()
  const signature = found ?? detached(loaded, all, options)
  const isSignature = signature.localName === 'Signature' && signature.namespaceURI === DSIG_NAMESPACE
  return isSignature && agrees(loaded.outline, signature) ? signature : disagree()
}
