// The STR Dereference transform (Web Services Security: SOAP Message Security 1.1 section 8.3).
import { EXCLUSIVE_C14N, findCanonicalizationMethod } from '@xmlseal/c14n'
import { asAsync } from '@xmlseal/digest/internal'
import { concatBytes, type Element, NodeSet, writeElement, XmlError } from '@xmlseal/xml-nodeset'
import { readCanonicalization } from '../built-in/canonicalization.js'
import {
  type Canonicalization,
  type Data,
  DSIG_NAMESPACE,
  readerOf,
  type Transform,
  type TransformContext,
} from '../transform.js'
import { type TransformStep, writeTransform } from '../write-transform.js'
import { type FindCertificate, tokenOf, WSSE } from './tokens.js'

const URI = 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-soap-message-security-1.0#STR-Transform'

/** The STR Dereference transform, which can also write its own parameter. */
export interface StrTransform extends Transform {
  /** The step for a reference's `transforms` when signing. The default is exclusive canonicalization. */
  step(canonicalization?: Canonicalization): TransformStep
}

function step(canonicalization: Canonicalization = { algorithm: EXCLUSIVE_C14N }): TransformStep {
  const namespaces = { 'xmlns:wsse': WSSE, 'xmlns:ds': DSIG_NAMESPACE }
  const method = writeTransform('ds:CanonicalizationMethod', canonicalization)
  return { algorithm: URI, xml: writeElement('wsse:TransformationParameters', namespaces, [method]).xml }
}

function readParameter(transform: Element): Canonicalization {
  const reader = readerOf(transform)
  const parameters = reader.enter(reader.required('TransformationParameters', WSSE))
  reader.end({ mixed: true })
  const element = parameters.required('CanonicalizationMethod', DSIG_NAMESPACE)
  parameters.end()
  const { algorithm, inclusivePrefixes = [] } = readCanonicalization(element)
  const family = findCanonicalizationMethod(algorithm)?.family
  if (family === 'minimal')
    throw new XmlError('ERR_UNSUPPORTED', 'The STR transform cannot use minimal canonicalization.', element.position)
  // The token always declares the default namespace, even where exclusive canonicalization would leave it out.
  return family === 'exclusive' ? { algorithm, inclusivePrefixes: [...inclusivePrefixes, '#default'] } : { algorithm }
}

function referenceIn(input: NodeSet, transform: Element): Element {
  const root = input.root.type === 'document' ? input.root.documentElement : input.root
  if (root.localName === 'SecurityTokenReference' && root.namespaceURI === WSSE && input.has(root)) return root
  const message = 'The input of the STR transform must be one SecurityTokenReference; refer to it by its id.'
  throw new XmlError('ERR_TRANSFORM', message, transform.position)
}

/** Section 8.3 has a token with no default namespace say `xmlns=""`. That declaration sorts first, after the name. */
function withDefaultNamespace(canonical: Uint8Array, token: Element): Uint8Array {
  if (token.namespaces.get('')) return canonical
  const encoder = new TextEncoder()
  const afterName = encoder.encode(`<${token.name}`).length
  return concatBytes([canonical.subarray(0, afterName), encoder.encode(' xmlns=""'), canonical.subarray(afterName)])
}

/**
 * Makes an STR transform that can also sign and verify a certificate which the message only names, by key identifier or
 * by issuer and serial number. A wrong certificate gives a digest that does not match.
 *
 * @example
 * await verify(envelope, { key: certificateDer, transforms: [createStrTransform(() => certificateDer)] })
 */
export function createStrTransform(findCertificate?: FindCertificate): StrTransform {
  if (findCertificate !== undefined && typeof findCertificate !== 'function')
    throw new XmlError('ERR_INVALID_ARGUMENT', 'The argument of createStrTransform must be a function.')
  const apply = asAsync(function* (input: Data, context: TransformContext) {
    const method = readParameter(context.element)
    const token = yield* tokenOf(referenceIn(context.toNodeSet(input), context.element), context, findCertificate)
    return withDefaultNamespace(context.toOctets(NodeSet.subtree(token), method), token)
  })
  return { uri: URI, apply, step }
}

/**
 * Digests the token that a `SecurityTokenReference` names, in place of that reference. In a verified reference, `bytes`
 * and `element` are the token. `path` is that of the `SecurityTokenReference`, which is not signed itself, so
 * `coversTarget` is false.
 *
 * @example
 * const references = [{ uri: '#token-reference', transforms: [strTransform.step()] }]
 * await sign(envelope, { key, references, transforms: [strTransform] })
 */
export const strTransform: StrTransform = /* @__PURE__ */ createStrTransform()
