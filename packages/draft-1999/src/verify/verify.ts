// Core validation (section 6.2), with the signature checked before the references.

import type { Verified as CoreVerified, VerifyOptions as CoreVerifyOptions } from '@xmlseal/dsig-core'
import { OwnBytes, readVerifyOptions } from '@xmlseal/dsig-core/internal'
import { DSIG_NAMESPACE } from '@xmlseal/transforms'
import { type Document, type Element, quote, XmlError } from '@xmlseal/xml-nodeset'
import { invalid, Policy } from '../policy.js'
import { References } from '../references/processor.js'
import { openSource } from '../source.js'
import { isDraft, NAMESPACE } from '../syntax/identifiers.js'
import { readSignature } from '../syntax/signature.js'
import { readSignedInfo, refuseDtdDependence } from '../syntax/signed-info.js'
import { authenticate } from './authenticate.js'
import { checkReference, type Matched } from './check-reference.js'
import { type CheckedPackage, checkManifests } from './manifests.js'
import { signedProperties, type VerifiedProperty } from './properties.js'

/** The options of dsig-core's `verify`, but for two that the draft has no use for. */
export type VerifyOptions = Omit<CoreVerifyOptions, 'signatureMethods' | 'signatureElement'>

/** The result of dsig-core's `verify`, with the draft's additions. A reference's `IDREF` is reported as the `uri` `#id`. */
export interface Verified extends CoreVerified {
  /** The signature properties that a reference of `SignedInfo` signs. */
  readonly properties: readonly VerifiedProperty[]
  /** With `checkManifests`: the signed packages. */
  readonly packages?: readonly CheckedPackage[]
}

function chooseSignature(document: Document, choice: VerifyOptions['signature'], policy: Policy): Element {
  if (choice !== undefined && typeof choice !== 'function' && !(Number.isInteger(choice) && choice >= 0))
    throw invalid('The option signature must be an index from 0, or a function.')
  const named = document.getElementsByTagNameNS('*', 'Signature')
  const signatures = named.filter((element) => isDraft(element, 'Signature'))
  policy.count('signatures', signatures.length, document.documentElement)
  const chosen = signatures.filter((element, index) =>
    typeof choice === 'function' ? choice(element, index) === true : index === (choice ?? index),
  )
  if (chosen.length === 1) return chosen[0]
  if (chosen.length > 1) {
    const paths = chosen.slice(0, 10).map(({ path }) => quote(path))
    const message = `There are ${chosen.length} signatures (${paths.join(', ')}); choose one with the signature option.`
    throw new XmlError('ERR_AMBIGUOUS_SIGNATURE', message)
  }
  if (signatures.length > 0)
    throw new XmlError(
      'ERR_SIGNATURE_MISSING',
      `No signature is the chosen one; the document has ${signatures.length}.`,
    )
  if (named.some(({ namespaceURI }) => namespaceURI === DSIG_NAMESPACE))
    throw new XmlError('ERR_UNSUPPORTED', 'This signature is in the syntax of the standard; use @xmlseal/dsig-core.')
  throw new XmlError('ERR_SIGNATURE_MISSING', `The document has no Signature in the namespace ${quote(NAMESPACE)}.`)
}

/**
 * Verifies one signature in the draft's syntax, and returns what it signs. Rejects with a coded error unless every
 * check passes. The draft has only SHA-1, so `allow` must hold `'legacy'`.
 *
 * @example
 * const { references } = await verify(bytes, { key: certificatePem, allow: ['legacy'] })
 * references[0].bytes // exactly what was digested
 */
export async function verify(xml: string | Uint8Array, given: VerifyOptions): Promise<Verified> {
  const options = readVerifyOptions(given)
  const policy = new Policy(options)
  const source = openSource(xml, policy.options)
  const signature = readSignature(chooseSignature(source.document, options.signature, policy), policy)
  const signedInfo = readSignedInfo(signature, source, policy)
  const processor = new References(source, signature.element, policy.options)
  for (const { transforms } of signature.references) for (const transform of transforms) processor.stepOf(transform)

  const signer = await authenticate(signature, signedInfo, options)
  refuseDtdDependence(signature.signedInfo, policy.options)
  const checker = { references: processor, options: policy.options, ownBytes: new OwnBytes() }
  const matched: Matched[] = []
  for (const reference of signature.references) matched.push(await checkReference(reference, checker))

  const references = matched.map(({ result }) => result)
  const whole = ['/', source.document.documentElement.path]
  return {
    references,
    coversDocument: references.some(({ path = '', coversTarget }) => coversTarget && whole.includes(path)),
    ...signer,
    signatureMethod: signedInfo.method.uri,
    canonicalizationMethod: signedInfo.canonicalization,
    properties: signedProperties(matched),
    ...(options.checkManifests ? await checkManifests(matched, checker, policy) : undefined),
  }
}
