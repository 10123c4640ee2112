// A signature that still has placeholders, read with the verifier's code, so that both agree on what is digested.
import { digestSteps, type Steps } from '@xmlseal/digest/internal'
import { BASE64, ReferenceProcessor } from '@xmlseal/transforms'
import { processSteps } from '@xmlseal/transforms/internal'
import { type Element, XmlError } from '@xmlseal/xml-nodeset'
import type { SigningMethods } from '../../options/policy.js'
import { isDsig } from '../../syntax/identifiers.js'
import {
  algorithmOf,
  type ReferenceSyntax,
  readReference,
  readSignature,
  type SignatureSyntax,
} from '../../syntax/signature.js'
import { describeReference } from '../../verify/digest-value.js'
import { canonicalSignedInfo } from '../../verify/signature-value.js'
import type { SigningContext } from '../context.js'
import { holdsPlaceholder, placeholderNumber } from './placeholders.js'

export const childrenNamed = (parent: Element | undefined, localName: string): Element[] =>
  parent?.children.filter((child) => isDsig(child, localName)) ?? []

/** An element and all the elements inside it. */
export function withDescendants(element: Element): Element[] {
  const elements = [element]
  for (const each of elements) for (const child of each.children) elements.push(child)
  return elements
}

export const digestValueOf = (reference: Element): Element | undefined => childrenNamed(reference, 'DigestValue')[0]

/** The `Reference` elements of each `Manifest` that is a child of one of the signature's objects. */
export const manifestReferences = ({ objects }: SignatureSyntax): Element[] =>
  objects
    .flatMap((object) => childrenNamed(object, 'Manifest'))
    .flatMap((manifest) => childrenNamed(manifest, 'Reference'))

export class UnfinishedSignature {
  /** The references whose digests are missing, by the number of their placeholder. */
  readonly missing = new Map<number, ReferenceSyntax>()
  readonly methods: SigningMethods
  private readonly signedInfo: Element
  private readonly processor: ReferenceProcessor

  constructor(
    private readonly element: Element,
    { policy, options }: SigningContext,
  ) {
    const signature = readSignature(element, policy.limits)
    this.signedInfo = signature.signedInfo
    this.methods = policy.admitSigningMethods(signature)
    this.processor = new ReferenceProcessor(element.document, options)

    const numberOf = (reference: Element) => placeholderNumber(digestValueOf(reference)?.textContent ?? '')
    const inManifests = manifestReferences(signature)
      .filter((reference) => numberOf(reference) !== undefined)
      .map((reference) => readReference(reference, policy.limits))
    for (const reference of [...signature.references, ...inManifests]) {
      policy.admitReference(reference)
      const number = numberOf(reference.element)
      if (number !== undefined) this.missing.set(number, reference)
    }
  }

  /** Whether an element inside the signature has this id. */
  hasId(id: string | undefined): boolean {
    return id !== undefined && this.element.document.getElementsById(id).some((found) => this.element.contains(found))
  }

  /** Gives undefined while the reference's octets hold a value that is still missing. */
  *digest(number: number): Steps<Uint8Array | undefined> {
    const reference = this.missing.get(number) as ReferenceSyntax
    const { octets, coversTarget } = yield* processSteps(this.processor, reference)
    if (octets.length === 0 && !coversTarget && !reference.transforms.map(algorithmOf).includes(BASE64))
      throw new XmlError('ERR_UNRESOLVED', `The transforms leave nothing of ${describeReference(reference)} to sign.`)
    return holdsPlaceholder(octets) ? undefined : yield* digestSteps(reference.digestMethod, octets)
  }

  canonicalSignedInfo(): Uint8Array {
    return canonicalSignedInfo(this.signedInfo, this.methods.canonicalization, this.processor)
  }
}
