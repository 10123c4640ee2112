// Which Signature is meant. It is never guessed: taking the first of several is how wrapping attacks start.

import { type Document, type Element, quote, XmlError } from '@xmlseal/xml-nodeset'
import { askCaller } from '../errors.js'
import { checkLimit, type SignatureLimits } from '../options/limits.js'
import type { VerifyOptions } from '../options/options.js'
import { DS_SIGNATURE } from './identifiers.js'

const LISTED = 10

const DRAFT_NAMESPACE = /^http:\/\/www\.w3\.org\/1999\/\d\d\/(xmldsig|dsig|signature)-core/

/** Elements with a signature's name may stand in several wrong namespaces. This picks the one for the error message. */
export const likelierLookalike = (known: string | undefined, next: string): string =>
  known === undefined || DRAFT_NAMESPACE.test(next) ? next : known

const describeNamespace = (namespace: string): string => (namespace ? quote(namespace) : 'no namespace')

export function noSignature(lookalike: string | undefined, { name, namespace } = DS_SIGNATURE): XmlError {
  if (lookalike !== undefined && DRAFT_NAMESPACE.test(lookalike))
    return new XmlError(
      'ERR_UNSUPPORTED',
      'This signature is in the syntax of the December 1999 draft. To verify it, use @xmlseal/draft-1999.',
    )
  const detail =
    lookalike === undefined
      ? `it has no ${name} element`
      : `its ${name} element is in ${describeNamespace(lookalike)}, not ${namespace || 'in no namespace'}`
  return new XmlError('ERR_SIGNATURE_MISSING', `The document is not signed: ${detail}.`)
}

/** Every signature, in document order. There is at least one. */
export function findSignatures(document: Document, limits: SignatureLimits, wanted = DS_SIGNATURE): Element[] {
  const signatures = document.getElementsByTagNameNS(wanted.namespace, wanted.name)
  if (signatures.length === 0) {
    const namespaces = document.getElementsByTagNameNS('*', wanted.name).map(({ namespaceURI }) => namespaceURI)
    throw noSignature(namespaces.reduce<string | undefined>(likelierLookalike, undefined), wanted)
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
      (signature, index) => askCaller('signature', 'ERR_SIGNATURE_MISSING', () => choice(signature, index)) === true,
    )
  if (Number.isInteger(choice) && choice >= 0) return signatures.slice(choice, choice + 1)
  throw new XmlError('ERR_INVALID_ARGUMENT', 'The option signature must be an index from 0, or a function.')
}

export function chooseSignature(signatures: readonly Element[], choice: VerifyOptions['signature']): Element {
  const matching = matchingSignatures(signatures, choice)
  if (matching.length === 1) return matching[0]
  const list = signatures.slice(0, LISTED).map(({ path }, index) => `${index} at ${quote(path)}`)
  const all = `${signatures.length} (${list.join(', ')}${signatures.length > LISTED ? ', ...' : ''})`
  if (matching.length === 0)
    throw new XmlError(
      'ERR_SIGNATURE_MISSING',
      `The option signature chooses none of the signatures; the document has ${all}.`,
    )
  const remedy =
    choice === undefined
      ? 'To go on, choose one with the signature option, or verify them all.'
      : 'The predicate in the signature option must pass only one.'
  throw new XmlError('ERR_AMBIGUOUS_SIGNATURE', `There are several signatures: the document has ${all}. ${remedy}`)
}
