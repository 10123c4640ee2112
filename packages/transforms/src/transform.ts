// What a transform is, and the identifiers of the built-in ones.
import { type Element, ElementReader, type NodeSet } from '@xmlseal/xml-nodeset'
import type { WorkBudget } from '@xmlseal/xpath'

/** The namespace of XML Signature's elements. */
export const DSIG_NAMESPACE = 'http://www.w3.org/2000/09/xmldsig#'

/** The URI of the enveloped signature transform, which removes the signature that holds it. */
export const ENVELOPED_SIGNATURE = `${DSIG_NAMESPACE}enveloped-signature`
/** The URI of the base64 decoding transform. */
export const BASE64 = `${DSIG_NAMESPACE}base64`
/** The URI of the XPath transform. */
export const XPATH = 'http://www.w3.org/TR/1999/REC-xpath-19991116'
/** The URI of the XPath Filter 2.0 transform, which is also the namespace of its parameters. */
export const XPATH_FILTER_2 = 'http://www.w3.org/2002/06/xmldsig-filter2'
/** The URI of the XPointer transform of RFC 4051, which is also the namespace of its parameter. */
export const XPOINTER = 'http://www.w3.org/2001/04/xmldsig-more/xptr'

/** What a URI or a transform yields: a node-set or octets (XML Signature 1.1 section 4.4.3.2). */
export type Data = NodeSet | Uint8Array

/** What a transform is given beside its input. */
export interface TransformContext {
  /** The `Transform` element. Its children are the parameters; a transform refuses those that it does not know. */
  readonly element: Element
  /** The signature element that holds the transform, if there is one. */
  readonly signature?: Element
  /** Turns a node-set into octets, by Canonical XML 1.0 unless another method is named. */
  toOctets(data: Data, method?: Canonicalization): Uint8Array
  /** Turns octets into a node-set by parsing them, under the caller's limits. */
  toNodeSet(data: Data): NodeSet
  /** The bound on work that all references share. Spend from it for work that the document can make long. */
  readonly budget: WorkBudget
}

/** One transform algorithm. A transform of your own is any object of this shape, passed in `transforms`. */
export interface Transform {
  readonly uri: string
  apply(input: Data, context: TransformContext): Data | Promise<Data>
}

/** A canonicalization algorithm with its parameter. */
export interface Canonicalization {
  readonly algorithm: string
  /** The `PrefixList` of exclusive canonicalization. `#default` stands for the default namespace. */
  readonly inclusivePrefixes?: readonly string[]
}

export const readerOf = (element: Element): ElementReader => new ElementReader(element, 'ERR_SIGNATURE_MALFORMED')

export const algorithmOf = (element: Element): string => readerOf(element).attribute('Algorithm')

export function refuseParameters(element: Element): void {
  readerOf(element).end({ mixed: true })
}
