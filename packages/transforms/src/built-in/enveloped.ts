// The enveloped signature transform (XML Signature 1.1 section 6.6.4).
import type { Document, Element } from '@xmlseal/xml-nodeset'
import { DSIG_NAMESPACE, ENVELOPED_SIGNATURE, refuseParameters, type Transform } from '../transform.js'

/** Another name for an element of `ds:SignatureType`, such as `AuthSignature` in EBICS. */
export interface SignatureElement {
  /** The local name. */
  readonly name: string
  readonly namespace: string
}

/** The nearest signature that holds `element`, whether it is a `ds:Signature` or has the other name. */
export function enclosingSignature(element: Element, otherName: SignatureElement | undefined): Element | undefined {
  for (let node: Element | Document | undefined = element; node?.type === 'element'; node = node.parent) {
    const { localName, namespaceURI } = node
    if (localName === 'Signature' && namespaceURI === DSIG_NAMESPACE) return node
    if (localName === otherName?.name && namespaceURI === otherName.namespace) return node
  }
  return undefined
}

/** Removes its own signature, by identity. It never removes another, nor one in a copy that was parsed again. */
export const enveloped: Transform = {
  uri: ENVELOPED_SIGNATURE,
  apply(input, { element, signature, toNodeSet }) {
    refuseParameters(element)
    return signature ? toNodeSet(input).without(signature) : toNodeSet(input)
  },
}
