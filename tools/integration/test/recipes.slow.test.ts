// Each example of docs/recipes.md runs, has the shape that its section describes, and passes an independent verifier.
import { createHash, verify as verifyBytes } from 'node:crypto'
import { cpSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { verify } from '@xmlseal/dsig-core'
import { needs, ROOT, refuses, run } from '@xmlseal/test-support'
import { jdk, xmlsecVerify } from '@xmlseal/test-support/peers'
import { parse } from '@xmlseal/xml-nodeset'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { codeBlocks } from '../../checks/src/markdown.js'
import { folder, certificate as key } from './page.js'

const DSIG = 'http://www.w3.org/2000/09/xmldsig#'
cpSync(join(ROOT, 'docs/examples'), join(folder, 'docs/examples'), { recursive: true })

const recipes = {}
for (const [index, section] of readFileSync(join(ROOT, 'docs/recipes.md'), 'utf8').split(/^## /m).slice(1).entries()) {
  const file = join(folder, `recipe-${index}.mjs`)
  writeFileSync(file, codeBlocks(section)[0].code)
  recipes[section.split('\n')[0]] = await import(pathToFileURL(file).href)
}
const [brazil, spain, iso, ebics, template, keyElsewhere, dataElsewhere, wss, office, saml, ...untested] =
  Object.values(recipes)

const all = (xml, name) => parse(xml).getElementsByTagNameNS('*', name)
const uris = (xml) =>
  all(xml, 'Reference')
    .filter((one) => one.namespaceURI === DSIG)
    .map((one) => one.getAttribute('URI'))
const childNames = ({ children }) => children.map(({ name }) => name)
const altered = (xml) => xml.replace('>100<', '>900<')

test('the results have the required shapes', async () => {
  assert.equal(untested, [])
  assert.equal(childNames(parse(brazil.signed).documentElement), ['infNFe', 'Signature'])
  assert.equal([all(brazil.signed, 'Transform').length, all(brazil.signed, 'X509Certificate').length], [2, 1])
  assert.equal(uris(spain.signed), ['', '#Certificate', '#SignedProperties'])
  assert.is(all(spain.signed, 'SignatureValue')[0].textContent.indexOf('\n'), 76)
  assert.equal([uris(iso.signed), all(iso.signed, 'Signature')[0].parent.name], [['#key-info', '', undefined], 'Sgntr'])
  assert.equal(childNames(parse(ebics.signed).documentElement), ['header', 'AuthSignature', 'body'])
  assert.equal(uris(dataElsewhere.signed), ['contract.txt'])
  assert.equal(childNames(parse(office.signed).documentElement.children.at(-1)), ['Manifest', 'SignatureProperties'])
  await refuses(() => verify(saml.decrypted, { key }), 'ERR_XML_MALFORMED', /prefix/)
})

needs(test, 'xmlsec1')('xmlsec1 accepts each that it can read, and refuses it once it is changed', () => {
  const renamed = ebics.signed.replaceAll('AuthSignature', 'ds:Signature')
  for (const xml of [brazil.signed, spain.signed, renamed, template.signed, keyElsewhere.signed, saml.signed]) {
    assert.is(xmlsecVerify(xml, { key }), 'valid')
    assert.match(xmlsecVerify(altered(xml), { key }), /do not match/)
  }
  for (const [xml, resources] of [
    [dataElsewhere.signed, { 'contract.txt': 'The sum is 100.' }],
    [office.signed, office.parts],
  ]) {
    assert.is(xmlsecVerify(xml, { key, resources }), 'valid')
    const changed = Object.entries(resources).map(([uri, data]) => [uri, data.replace('100', '900')])
    assert.match(xmlsecVerify(xml, { key, resources: Object.fromEntries(changed) }), /do not match/)
  }
})

needs(test, 'java')('the JDK accepts the ISO 20022 header with its document, and the invoices', () => {
  const jobs = [iso, brazil, spain].map(({ signed }) => ({ verify: signed, key, resources: { '': iso.document } }))
  const other = { ...jobs[0], resources: { '': String(iso.document).replace('>5<', '>6<') } }
  const verdicts = jdk([...jobs, other]).map((answer) => answer === 'valid')
  assert.equal(verdicts, [true, true, true, false])
})

needs(test, 'xmllint')('the WS-Security digests and value are those that xmllint and OpenSSL give', () => {
  // Exclusive canonicalization keeps only the declarations that are used, so all may be put on the element.
  function canonical(name) {
    const [{ span, namespaces }] = all(wss.signed, name)
    const declarations = [...namespaces].map(([prefix, uri]) => ` xmlns:${prefix}="${uri}"`).join('')
    const input = wss.signed.slice(span.start, span.end).replace(/(?=[ >])/, declarations)
    return String(run('xmllint', ['--nonet', '--exc-c14n', '-'], { input }))
  }
  // The STR Dereference transform always declares the default namespace.
  const token = canonical('BinarySecurityToken').replace(' ', ' xmlns="" ')
  const digests = [canonical('Body'), token, '%PDF-1.7'].map((data) =>
    createHash('sha256').update(data).digest('base64'),
  )
  assert.equal(
    all(wss.signed, 'DigestValue').map(({ textContent }) => textContent),
    digests,
  )
  const value = Buffer.from(all(wss.signed, 'SignatureValue')[0].textContent, 'base64')
  assert.ok(verifyBytes('sha256', Buffer.from(canonical('SignedInfo')), key, value))
})

test.run()
