// Which Signature is meant. It is never guessed: taking the first of several is how wrapping attacks start.
import { DSIG_NAMESPACE } from '@xmlseal/transforms'
import { type Document, type Element, quote, XmlError } from '@xmlseal/xml-nodeset'
import { askCaller } from '../errors.js'
import { checkLimit, type SignatureLimits } from '../options/limits.js'
import type { VerifyOptions } from '../options/options.js'

const LISTED = 10

const DRAFT_NAMESPACE = /^http:\/\/www\.w3\.org\/1999\/\d\d\/(xmldsig|dsig|signature)-core/

/** Of the namespaces of elements named Signature that are not XML Signature's, the one to tell of. */
export const likelierLookalike = (known: string | undefined, next: string): string =>
  known === undefined || DRAFT_NAMESPACE.test(next) ? next : known

export function noSignature(lookalike: string | undefined): XmlError {
  if (lookalike !== undefined && DRAFT_NAMESPACE.test(lookalike))
    return new XmlError(
      'ERR_UNSUPPORTED',
      'this signature is in the syntax of the December 1999 draft; use @xmlseal/draft-1999',
    )
  const detail =
    lookalike === undefined
      ? ''
      : `: its Signature element is in ${lookalike ? quote(lookalike) : 'no namespace'}, not ${DSIG_NAMESPACE}`
  return new XmlError('ERR_SIGNATURE_MISSING', `the document is not signed${detail}`)
}

/** Every Signature, in document order. There is at least one. */
export function findSignatures(document: Document, limits: SignatureLimits): Element[] {
  const signatures = document.getElementsByTagNameNS(DSIG_NAMESPACE, 'Signature')
  if (signatures.length === 0) {
    const namespaces = document.getElementsByTagNameNS('*', 'Signature').map(({ namespaceURI }) => namespaceURI)
    throw noSignature(namespaces.reduce<string | undefined>(likelierLookalike, undefined))
  }
  checkLimit(limits, 'signatures', signatures.length)
  return signatures
}

export function matchingSignatures(
  signatures: readonly Element[],
  choice: VerifyOptions['signature'],
): readonly Element[] {
  if (choice === undefined) return signatures
  if (typeof choice === 'function')
    return signatures.filter(
      (signature, index) =>
        askCaller('the signature test', 'ERR_SIGNATURE_MISSING', () => choice(signature, index)) === true,
    )
  if (Number.isInteger(choice) && choice >= 0) return signatures.slice(choice, choice + 1)
  throw new XmlError('ERR_INVALID_ARGUMENT', 'signature must be an index from 0, or a function')
}

export function chooseSignature(signatures: readonly Element[], choice: VerifyOptions['signature']): Element {
  const matching = matchingSignatures(signatures, choice)
  if (matching.length === 1) return matching[0]
  const list = signatures.slice(0, LISTED).map(({ path }, index) => `${index} at ${quote(path)}`)
  const all = `${signatures.length} (${list.join(', ')}${signatures.length > LISTED ? ', ...' : ''})`
  if (matching.length === 0)
    throw new XmlError('ERR_SIGNATURE_MISSING', `no signature is the chosen one; the document has ${all}`)
  const remedy =
    choice === undefined
      ? 'choose one with the signature option, or verify them all'
      : 'the predicate must pass only one'
  throw new XmlError('ERR_AMBIGUOUS_SIGNATURE', `there are several signatures: the document has ${all}; ${remedy}`)
}
