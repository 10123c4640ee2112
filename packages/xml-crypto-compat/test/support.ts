import { createSign } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { DOMParser } from '@xmldom/xmldom'
import { ROOT } from '@xmlseal/test-support'
import xmlCrypto from 'xml-crypto'
import * as compat from '../src/index.js'

// xml-crypto warns of each deprecated call that the comparisons make.
process.noDeprecation = true

export { compat, xmlCrypto }

export const DSIG = 'http://www.w3.org/2000/09/xmldsig#'
export const C14N = 'http://www.w3.org/TR/2001/REC-xml-c14n-20010315'
export const EXCLUSIVE = 'http://www.w3.org/2001/10/xml-exc-c14n#'
export const ENVELOPED = `${DSIG}enveloped-signature`
export const SHA1 = `${DSIG}sha1`
export const SHA256 = 'http://www.w3.org/2001/04/xmlenc#sha256'
export const RSA_SHA1 = `${DSIG}rsa-sha1`
export const RSA_SHA256 = 'http://www.w3.org/2001/04/xmldsig-more#rsa-sha256'
export const HMAC_SHA1 = `${DSIG}hmac-sha1`

export const [key, certificate] = ['key.pem', 'cert.pem'].map((name) =>
  readFileSync(join(ROOT, 'docs/examples', name), 'utf8'),
)

export const ORDER = '<order xmlns:a="urn:a"><item Id="i" a:n="1">tea</item><note/></order>'

export const dom = (xml) => new DOMParser().parseFromString(xml, 'text/xml')
export const signatureIn = (xml) => dom(xml).getElementsByTagNameNS(DSIG, 'Signature')[0]
export const signatureText = (xml) => xml.match(/<(\w+:)?Signature[ >].*Signature>/s)[0]

export function signer(library, options = {}, references = [{}]) {
  const defaults = { privateKey: key, signatureAlgorithm: RSA_SHA256, canonicalizationAlgorithm: EXCLUSIVE }
  const instance = new library.SignedXml({ ...defaults, ...options })
  for (const reference of references)
    instance.addReference({
      xpath: "//*[local-name()='item']",
      digestAlgorithm: SHA256,
      transforms: [EXCLUSIVE],
      ...reference,
    })
  return instance
}

export function sign(library, { xml = ORDER, options, references, compute, prepare } = {}) {
  const instance = signer(library, options, references)
  prepare?.(instance)
  instance.computeSignature(xml, compute)
  return instance.getSignedXml()
}

export function verifier(signature, options = {}, library = compat) {
  const instance = new library.SignedXml({ publicCert: certificate, ...options })
  instance.loadSignature(signature)
  return instance
}

export const check = (xml, options, library) => verifier(signatureIn(xml), options, library).checkSignature(xml)

export function canonicalSignedInfo(xml) {
  return new xmlCrypto.ExclusiveCanonicalization().process(signatureIn(xml).firstChild, {})
}

export const withValue = (xml, value) => xml.replace(/(<SignatureValue>)[^<]*/, `$1${value}`)

/** Gives an edited SignedInfo a right value, so that a test reaches the checks that follow. */
export const signedAgain = (xml) =>
  withValue(xml, createSign('sha256').update(canonicalSignedInfo(xml)).sign(key, 'base64'))

/** The result of a call, or the message of its error. */
export function outcome(action) {
  try {
    return { result: action() }
  } catch ({ message }) {
    return { message }
  }
}
