// The two things that every way of signing supplies: a template, and the document that it is for.
import type { Steps } from '@xmlseal/digest/internal'
import type { PlainReference } from '@xmlseal/transforms'
import type { Element, StartTag } from '@xmlseal/xml-nodeset'
import type { ReferenceSyntax } from '../../syntax/signature.js'

/** A signature with its digests and its value missing. `sign` writes one, and `signTemplate` is given one. */
export interface Template {
  /** The Signature as it will stand in the document, with a placeholder for each missing value. */
  readonly xml: string
  /** How many digests are missing. Their placeholders are numbered from 1. */
  readonly digestCount: number
  /** The digests that the caller computed elsewhere, by the number of their placeholder. */
  readonly givenDigests?: ReadonlyMap<number, Uint8Array>
  readonly base64LineLength: number | undefined
}

/** The document that a signature goes into. Trees and streams each have their own kind. */
export interface Destination {
  /** The start tags from the root element to the signature's parent. */
  readonly ancestors: readonly StartTag[]
  /** Gives new XML the document's line ends, and references for the characters that its encoding lacks. */
  spell(xml: string): string
  /** Whether an element outside the signature has this id. */
  hasId(id: string): boolean
  /**
   * Digests a reference to something outside the signature, without parsing the document again. It gives undefined
   * where that cannot be done. `number` is that of the reference's placeholder.
   */
  digestOutside?(reference: ReferenceSyntax, plain: PlainReference, number: number): Steps<Uint8Array | undefined>
  /** Parses the document with this text as its signature, and returns that element. A stream cannot do this. */
  parseWith?(signature: string): Element
  /** A DTD can add attributes to the signature's elements, so they must be read in the whole document. */
  readonly hasDoctype?: boolean
  /** Whether the document's content goes inside the signature. */
  readonly isEnveloped?: boolean
}

/** For a signature that is a document of its own. */
export const NO_DOCUMENT: Destination = { ancestors: [], spell: (xml) => xml, hasId: () => false }
