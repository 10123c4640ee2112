// From a SecurityTokenReference to its token (SOAP Message Security 1.1 section 7, and the X.509 and SAML profiles).
import { callSteps, type Steps } from '@xmlseal/digest/internal'
import { type Element, encodeBase64, isBytes, quote, trimSpace, writeElement, XmlError } from '@xmlseal/xml-nodeset'
import { onlyWithId } from '../same-document/dereference.js'
import { percentDecoded } from '../same-document/fragment.js'
import { DSIG_NAMESPACE, readerOf, type TransformContext } from '../transform.js'

export const WSSE = 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-secext-1.0.xsd'
const X509_V3 = 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-x509-token-profile-1.0#X509v3'

/** By the `ValueType` of a `KeyIdentifier`: the namespace of the assertion, and the name of its id attribute. */
const ASSERTIONS = new Map([
  [
    'http://docs.oasis-open.org/wss/oasis-wss-saml-token-profile-1.0#SAMLAssertionID',
    { namespace: 'urn:oasis:names:tc:SAML:1.0:assertion', attribute: 'AssertionID' },
  ],
  [
    'http://docs.oasis-open.org/wss/oasis-wss-saml-token-profile-1.1#SAMLID',
    { namespace: 'urn:oasis:names:tc:SAML:2.0:assertion', attribute: 'ID' },
  ],
])

/**
 * Gives the DER of the certificate that a `SecurityTokenReference` names by key identifier or by issuer and serial
 * number, or undefined if it is not known.
 */
export type FindCertificate = (reference: Element) => Uint8Array | undefined | Promise<Uint8Array | undefined>

function onlyChild(parent: Element): Element {
  const { children } = parent
  return children.length === 1 ? children[0] : readerOf(parent).refuse('must have exactly one child element')
}

function referencedById(pointer: Element): Element {
  const uri = readerOf(pointer).attribute('URI')
  if (!uri.startsWith('#'))
    throw new XmlError('ERR_UNRESOLVED', `The security token ${quote(uri)} is not in the message.`, pointer.position)
  const id = percentDecoded(uri.slice(1))
  return onlyWithId(id, pointer.document.getElementsById(id), pointer)
}

/** A certificate that is not in the message is digested as a `BinarySecurityToken` with the prefix of the reference. */
function asBinaryToken(der: Uint8Array, reference: Element, context: TransformContext): Element {
  const { prefix } = reference
  const attributes = { [prefix ? `xmlns:${prefix}` : 'xmlns']: WSSE, ValueType: X509_V3 }
  const { xml } = writeElement(`${prefix && `${prefix}:`}BinarySecurityToken`, attributes, [encodeBase64(der)])
  return context.toNodeSet(new TextEncoder().encode(xml)).document.documentElement
}

/** The element that stands for the token which a `SecurityTokenReference` names. */
export function* tokenOf(
  reference: Element,
  context: TransformContext,
  findCertificate?: FindCertificate,
): Steps<Element> {
  const pointer = onlyChild(reference)
  const is = (localName: string, namespace = WSSE): boolean =>
    pointer.localName === localName && pointer.namespaceURI === namespace
  if (is('Reference')) return referencedById(pointer)
  if (is('Embedded')) return onlyChild(pointer)
  if (!is('KeyIdentifier') && !is('X509Data', DSIG_NAMESPACE))
    throw new XmlError(
      'ERR_UNSUPPORTED',
      `The STR transform cannot follow ${quote(pointer.name)} in a SecurityTokenReference.`,
      pointer.position,
    )

  const valueType = trimSpace(pointer.getAttribute('ValueType') ?? '')
  const assertion = ASSERTIONS.get(valueType)
  if (assertion) {
    const { document } = reference
    const id = trimSpace(readerOf(pointer).text())
    context.budget.spend(document.size)
    const assertions = document.getElementsByTagNameNS(assertion.namespace, 'Assertion')
    return onlyWithId(
      id,
      assertions.filter((one) => one.getAttribute(assertion.attribute) === id),
      pointer,
    )
  }

  const der =
    valueType === X509_V3
      ? readerOf(pointer).base64()
      : findCertificate &&
        (yield* callSteps('the function given to createStrTransform', undefined, findCertificate, reference))
  if (isBytes(der)) return asBinaryToken(der, reference, context)
  if (der !== undefined && der !== null)
    throw new XmlError(
      'ERR_INVALID_ARGUMENT',
      'The function given to createStrTransform must return DER in a Uint8Array.',
    )
  throw new XmlError(
    'ERR_UNRESOLVED',
    'The SecurityTokenReference names a certificate that is not in the message; supply it with createStrTransform.',
    pointer.position,
  )
}
