// The first of two steps, for a private key that is somewhere else.
import { runAsync, type Steps } from '@xmlseal/digest/internal'
import type { SigningInfo } from '@xmlseal/keys'
import { signingRequestSteps } from '@xmlseal/keys/internal'
import { type DomNode, XmlError } from '@xmlseal/xml-nodeset'
import type { XmlInput } from '../input.js'
import { ownCopy, signingContext } from './context.js'
import type { PrepareOptions } from './options.js'
import { readSignOptions } from './read-sign-options.js'
import { draftDocument } from './sign.js'
import { signerWithoutKey } from './signing-key.js'

/** What {@link prepareSignature} returns: the document to keep, and what to hand to the signer. */
export interface PreparedSignature<Xml = string | Uint8Array> {
  /** The document with an empty `SignatureValue`. It is all that `finishSignature` needs beside the value. */
  readonly draft: Xml
  /** The canonical `SignedInfo`, for a signer that hashes the data itself. */
  readonly signedInfo: Uint8Array
  /** The hash of `signedInfo`, for a signer that takes a digest. EdDSA has none. */
  readonly digest?: Uint8Array
  /** The algorithm and its parameters, as an external signer gets them. */
  readonly info: SigningInfo
}

function* prepareSteps(input: XmlInput, given: PrepareOptions): Steps<PreparedSignature> {
  const options = readSignOptions(given)
  const context = signingContext(options)
  const xml = ownCopy(input, context)
  const signer = yield* signerWithoutKey(options, context)
  const { draft, withValue } = yield* draftDocument(xml, options, signer, context)
  const { signedInfo, methods } = draft
  const { method, parameters } = methods
  if (method.keyType !== signer.key.type)
    throw new XmlError(
      'ERR_KEY',
      `The signature method ${method.uri} does not suit the certificate's ${signer.key.type.toUpperCase()} key.`,
    )
  const request = yield* signingRequestSteps(method, signer.key, signedInfo, parameters)
  return { draft: withValue(new Uint8Array()), signedInfo, ...request }
}

/**
 * Does all of `sign` that needs no private key, so that a smart card, a browser or a remote service can sign. It takes
 * the options of `sign`, with `certificates` in place of `key`. Pass the draft and the signer's answer to
 * `finishSignature`, which may run in another process.
 *
 * @example
 * const { draft, digest, info } = await prepareSignature(xml, { certificates: certificatePem })
 * const signed = await finishSignature(draft, await card.signDigest(digest, info))
 */
export function prepareSignature(xml: string | DomNode, options: PrepareOptions): Promise<PreparedSignature<string>>
export function prepareSignature(xml: Uint8Array, options: PrepareOptions): Promise<PreparedSignature<Uint8Array>>
export function prepareSignature(
  xml: string | Uint8Array | DomNode,
  options: PrepareOptions,
): Promise<PreparedSignature>
export function prepareSignature(xml: XmlInput, options: PrepareOptions): Promise<PreparedSignature> {
  return runAsync(prepareSteps(xml, options))
}
