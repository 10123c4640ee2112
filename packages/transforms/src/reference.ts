import type { Document, Element } from '@xmlseal/xml-nodeset'

/** A `Reference` or `RetrievalMethod` that is to be processed. */
export interface Reference {
  readonly element: Element
  /** The `URI` attribute, or undefined when it is omitted. */
  readonly uri: string | undefined
  /** The `Transform` elements. */
  readonly transforms: readonly Element[]
}

/** What a reference comes to after its transforms. */
export interface ProcessedReference {
  /** The octets that are digested. */
  readonly octets: Uint8Array
  /** What the URI names, when that is the document or one of its elements. */
  readonly target: Document | Element | undefined
  /** Whether the octets hold all that the URI names, apart from comments and the reference's own signature. */
  readonly coversTarget: boolean
}
