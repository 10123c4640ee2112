// Keys, identifiers and document surgery for the tests of sign and verify.
import { createHmac, generateKeyPairSync, sign as rawSign } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { canonicalize } from '@xmlseal/c14n'
import { verifyStream } from '@xmlseal/dsig-core'
import { ROOT, refuses } from '@xmlseal/test-support'
import { parse } from '@xmlseal/xml-nodeset'
import * as assert from 'uvu/assert'
import { verify } from './both-forms.ts'

// Spelled out, so that a wrong constant in the product is not compared with itself.
export const DSIG = 'http://www.w3.org/2000/09/xmldsig#'
export const MORE = 'http://www.w3.org/2001/04/xmldsig-more#'
export const ENVELOPED = `${DSIG}enveloped-signature`
export const EXC = 'http://www.w3.org/2001/10/xml-exc-c14n#'
export const C14N = 'http://www.w3.org/TR/2001/REC-xml-c14n-20010315'
export const C14N11 = 'http://www.w3.org/2006/12/xml-c14n11'
export const XPATH = 'http://www.w3.org/TR/1999/REC-xpath-19991116'
export const FILTER2 = 'http://www.w3.org/2002/06/xmldsig-filter2'
export const SHA256 = 'http://www.w3.org/2001/04/xmlenc#sha256'
export const WSU = 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-utility-1.0.xsd'

export const key = readFileSync(join(ROOT, 'docs/examples/key.pem'), 'utf8')
export const certificate = readFileSync(join(ROOT, 'docs/examples/cert.pem'), 'utf8')
export const secret = 'a secret of thirty-two characters'

export const newKey = (type = 'ec', options = { namedCurve: 'P-256' }) =>
  generateKeyPairSync(type, options).privateKey.export({ type: 'pkcs8', format: 'pem' })

export const text = (bytes) => Buffer.from(bytes).toString()
export const base64Of = (pem) => pem.replace(/-.*-|\s/g, '')
export const repeat = (count, write) => Array.from({ length: count }, (_, index) => write(index)).join('')

/** Like `replace`, but it fails where there is nothing to change. */
export function edit(xml, from, to) {
  const edited = String(xml).replace(from, to)
  assert.is.not(edited, String(xml), `${from} changed nothing`)
  return edited
}

/** The first element with this name, as it is written. */
export const cut = (xml, name) => new RegExp(`<${name}(?:[ >].*?</${name}>|(?: [^>]*)?/>)`, 's').exec(xml)[0]

export const carrying = (...certificates) =>
  `<ds:X509Data>${certificates.map((pem) => `<ds:X509Certificate>${base64Of(pem)}</ds:X509Certificate>`).join('')}</ds:X509Data>`

export const withKeyInfo = (xml, content) => edit(xml, '</ds:SignatureValue>', `$&<ds:KeyInfo>${content}</ds:KeyInfo>`)

export const prefixList = (list) => `<ec:InclusiveNamespaces xmlns:ec="${EXC}" PrefixList="${list}"/>`

export const signatureValue = (xml) => Buffer.from(/SignatureValue>([^<]*)/.exec(xml)[1], 'base64')
export const withValue = (xml, value) => String(xml).replace(/(?<=SignatureValue>)[^<]*/, value.toString('base64'))

export const rsa = (octets) => rawSign('sha256', octets, key)
export const hmac = (macKey) => (octets) => createHmac('sha256', macKey).update(octets).digest()

/** Makes the first SignatureValue right again for an edited SignedInfo, so that only the edit can be held against it. */
export function resigned(xml, makeValue = rsa) {
  const [signedInfo] = parse(xml, { dtd: true }).getElementsByTagNameNS('*', 'SignedInfo')
  return withValue(xml, makeValue(canonicalize(signedInfo, { algorithm: EXC })))
}

export function streamed(xml, options) {
  const bytes = Buffer.from(xml)
  const size = Math.max(61, bytes.length >> 6)
  function* chunks() {
    for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size)
  }
  return verifyStream(chunks, options)
}

/** Through `verify`, `verifySync` and `verifyStream`, which must agree. Gives the first one's result. */
export async function bothAccept(xml, options = { key: certificate }) {
  const result = await verify(xml, options)
  const summary = ({ coversDocument, references }) => [coversDocument, references.map(({ uri, path }) => [uri, path])]
  assert.equal(summary(await streamed(xml, options)), summary(result))
  return result
}

export async function bothRefuse(xml, options, code, message) {
  for (const check of [verify, streamed]) await refuses(() => check(xml, options), code, message)
}

export function assertCoded(error, about = '') {
  const isCoded = /^ERR_[A-Z_]+$/.test(error?.code) && !(error instanceof TypeError || error instanceof RangeError)
  assert.ok(isCoded, `${about} ${error?.stack}`)
}
