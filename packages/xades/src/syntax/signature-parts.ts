// Where the parts of a XAdES signature stand (ETSI EN 319 132-1 section 4.3). Nothing is checked or trusted here.
import type { VerifyOptions } from '@xmlseal/dsig-core'
import { asPlainReference, DSIG_NAMESPACE, type Reference, type SignatureElement } from '@xmlseal/transforms'
import { type Document, type Element, quote, XmlError } from '@xmlseal/xml-nodeset'
import { ifReadable, invalid, isCoded, xadesError } from '../errors.js'
import { attributeOf, dsigChildren, xadesChild, xadesChildren } from './names.js'

export interface SignatureParts {
  readonly signature: Element
  readonly signedInfo: Element
  readonly signatureValue: Element
  readonly keyInfo: Element | undefined
  readonly objects: readonly Element[]
  readonly references: readonly Reference[]
  readonly qualifyingProperties: Element
  readonly signedProperties: Element
  /** The children of `UnsignedSignatureProperties`, in order. */
  readonly unsigned: readonly Element[]
}

export const referenceOf = (element: Element): Reference => ({
  element,
  uri: attributeOf(element, 'URI'),
  transforms: dsigChildren(dsigChildren(element, 'Transforms')[0], 'Transform'),
})

/** The id that a URI names. Some producers leave out the "#" where XAdES points at an element. */
export function idInUri(uri: string | undefined): string | undefined {
  if (!uri?.startsWith('#')) return uri || undefined
  return ifReadable(() => asPlainReference({ uri, transforms: [] })?.subtree?.id)
}

/** The one element with the id that a URI names. */
export function elementAt(uri: string | undefined, document: Document): Element | undefined {
  const id = idInUri(uri)
  const found = id === undefined ? [] : document.getElementsById(id)
  return found.length === 1 ? found[0] : undefined
}

/** The element that a reference names by its id. */
export const targetOf = ({ uri, element }: Reference): Element | undefined =>
  uri?.startsWith('#') ? elementAt(uri, element.document) : undefined

/** Anyone can add an `Object`. So of several `SignedProperties`, the one that a reference covers counts. */
function chooseSignedProperties(objects: readonly Element[], references: readonly Reference[]): Element | undefined {
  const all = objects
    .flatMap((object) => xadesChildren(object, 'QualifyingProperties'))
    .flatMap((qualifying) => xadesChildren(qualifying, 'SignedProperties'))
  if (all.length <= 1) return all[0]
  const targets = new Set(references.map(targetOf))
  const named = all.filter((element) =>
    [element, element.parent, element.parent?.parent].some((one) => targets.has(one as Element)),
  )
  return named.length === 1 ? named[0] : undefined
}

/** It is undefined for a signature that is not XAdES. */
export function findParts(signature: Element): SignatureParts | undefined {
  const [signedInfo] = dsigChildren(signature, 'SignedInfo')
  const [signatureValue] = dsigChildren(signature, 'SignatureValue')
  const [keyInfo] = dsigChildren(signature, 'KeyInfo')
  const objects = dsigChildren(signature, 'Object')
  const references = dsigChildren(signedInfo, 'Reference').map(referenceOf)
  const signedProperties = chooseSignedProperties(objects, references)
  if (!signedInfo || !signatureValue || !signedProperties) return undefined
  const qualifyingProperties = signedProperties.parent as Element
  const unsigned = xadesChild(qualifyingProperties, 'UnsignedProperties', 'UnsignedSignatureProperties')?.children ?? []
  return {
    signature,
    signedInfo,
    signatureValue,
    keyInfo,
    objects,
    references,
    qualifyingProperties,
    signedProperties,
    unsigned,
  }
}

/** The parts of a signature that must be XAdES, with properties that are meant for it. */
export function requireParts(signature: Element, found = findParts(signature)): SignatureParts {
  if (!found)
    throw xadesError(
      'The signature is not XAdES: it needs exactly one signed SignedProperties, in the QualifyingProperties of one of its Objects.',
      signature,
    )
  const target = attributeOf(found.qualifyingProperties, 'Target')
  if (!target) return found
  // Some producers write a Target and give the signature no id. Then it must at least not name something else.
  const [id, targetId] = [attributeOf(signature, 'Id'), idInUri(target)]
  const named = elementAt(target, signature.document)
  if (id === undefined ? (named ?? signature) === signature : id === targetId || `#${id}` === target) return found
  throw xadesError(
    `The properties are for another signature: their Target is ${quote(target)}.`,
    found.qualifyingProperties,
  )
}

export const signaturesIn = (document: Document, name: SignatureElement | undefined): Element[] =>
  document.getElementsByTagNameNS(name?.namespace ?? DSIG_NAMESPACE, name?.name ?? 'Signature')

export const ambiguousSignature = (option: string): XmlError =>
  new XmlError(
    'ERR_AMBIGUOUS_SIGNATURE',
    `There are several signatures in the document. To go on, choose one with the ${option} option.`,
  )

/** An index or a predicate, as a predicate. Without a choice every signature passes. */
export function signatureTest(choice: VerifyOptions['signature'], option: string) {
  if (choice !== undefined && typeof choice !== 'function' && !(Number.isInteger(choice) && choice >= 0))
    throw invalid(`The option ${option} must be an index from 0, or a function.`)
  return (signature: Element, index: number): boolean => {
    if (typeof choice !== 'function') return choice === undefined || choice === index
    let answer: unknown
    try {
      answer = choice(signature, index)
    } catch (cause) {
      if (isCoded(cause)) throw cause
      throw new XmlError('ERR_SIGNATURE_MISSING', `The call of ${option} failed.`, undefined, { cause })
    }
    if (typeof (answer as Promise<unknown> | undefined)?.then !== 'function') return answer === true
    Promise.resolve(answer).catch(() => {})
    throw invalid(`The function given as ${option} may not be async.`)
  }
}

/** The one signature that is meant. It is never guessed. */
export function chooseSignature(signatures: readonly Element[], choice: VerifyOptions['signature'], option: string) {
  const chosen = signatures.filter(signatureTest(choice, option))
  if (chosen.length === 1) return chosen[0]
  if (chosen.length > 1) throw ambiguousSignature(option)
  const reason =
    signatures.length > 0 ? `The option ${option} chooses none of the signatures.` : 'The document is not signed.'
  throw new XmlError('ERR_SIGNATURE_MISSING', reason)
}
