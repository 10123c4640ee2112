// Signature validation (section 6.2.1). Whom to trust, and with which keys, is decided in one place: dsig-core.
import { C14N } from '@xmlseal/c14n'
import { digest, SHA256 } from '@xmlseal/digest'
import { type TrustChoice, type Verified, type VerifyOptions, verify } from '@xmlseal/dsig-core'
import type { SignatureMethod } from '@xmlseal/keys'
import { DSIG_NAMESPACE, type Resolver } from '@xmlseal/transforms'
import { type Element, encodeBase64, type Markup, writeElement, XmlError } from '@xmlseal/xml-nodeset'
import { inStandardSyntax } from '../syntax/key-info.js'
import { readerOf, type SignatureSyntax } from '../syntax/signature.js'
import type { SignedInfo } from '../syntax/signed-info.js'

export type Trust = Pick<
  VerifyOptions<TrustChoice>,
  'key' | 'secret' | 'trust' | 'resolveKey' | 'insecureEmbeddedKey' | 'allow' | 'resolve' | 'limits'
>

/** A detached signature in the standard's syntax, whose one reference, without a URI, is the draft's `SignedInfo`. */
async function standIn({ octets, method }: SignedInfo, keyInfo: Markup | undefined): Promise<string> {
  const reference = writeElement('Reference', {}, [
    writeElement('DigestMethod', { Algorithm: SHA256 }),
    writeElement('DigestValue', {}, [encodeBase64(await digest(SHA256, octets))]),
  ])
  const signedInfo = writeElement('SignedInfo', {}, [
    writeElement('CanonicalizationMethod', { Algorithm: C14N }),
    writeElement('SignatureMethod', { Algorithm: method.uri }),
    reference,
    // dsig-core bounds the work of trying keys by the length of SignedInfo, so this one is as long as the draft's.
    keyInfo && ' '.repeat(octets.length),
  ])
  return writeElement('Signature', { xmlns: DSIG_NAMESPACE }, [signedInfo, writeElement('SignatureValue'), keyInfo]).xml
}

/** The stand-in's lines and columns mean nothing to the caller, and `explain` does not read the draft. */
function relocated(error: unknown, { element }: SignatureSyntax): unknown {
  if (!(error instanceof XmlError) || error.line === undefined) return error
  const message = error.message.replace(/ \(line \d+, column \d+\)\.?$/, '').replace(/ Use explain [a-z ]+\.$/, '')
  return new XmlError(error.code, message, element.position, { cause: error.cause })
}

/**
 * Has dsig-core verify a stand-in whose signature method checks the draft's value over the draft's octets. Of the
 * document only `KeyInfo` is copied into it, and nothing in that is trusted for being there.
 */
export async function authenticate(
  signature: SignatureSyntax,
  signedInfo: SignedInfo,
  { key, secret, trust, resolveKey, insecureEmbeddedKey, allow, limits, resolve }: Trust,
): Promise<Pick<Verified, 'key' | 'certificate' | 'chain'>> {
  const { octets, method, hmacOutputLength } = signedInfo
  const overDraft: SignatureMethod = {
    ...method,
    verify: (candidate, _octets, _value, parameters) =>
      method.verify(candidate, octets, signature.value, { ...parameters, hmacOutputLength }),
  }
  const garbled: Element[] = []
  const keyInfo =
    key || secret || !signature.keyInfo ? undefined : inStandardSyntax(signature.keyInfo, (one) => garbled.push(one))
  const resolveAll: Resolver = (uri) => (uri === undefined ? octets : resolve?.(uri))
  const trustInDraft = typeof trust === 'function' ? () => trust(signature.element) : trust
  const options = {
    key,
    secret,
    trust: trustInDraft,
    resolveKey,
    insecureEmbeddedKey,
    allow,
    limits,
    resolve: resolveAll,
  }
  try {
    const xml = await standIn(signedInfo, keyInfo)
    const signer = await verify(xml, { ...options, signature: 0, signatureMethods: [overDraft] })
    return { key: signer.key, certificate: signer.certificate, chain: signer.chain }
  } catch (error) {
    // Where no key was found, the declaration that could not be read says more.
    if (garbled.length > 0 && (error as XmlError).code === 'ERR_KEY') readerOf(garbled[0]).refuse('may hold only a URI')
    throw relocated(error, signature)
  }
}
