import { deflateRawSync } from 'node:zlib'
import { refuses } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { unwrap } from '../../src/io/unwrap.js'

// Its base64 has "+", "/" and padding.
const xml = '<a b="1 + 1">Zoë ~~~~ ???? 100%25 &amp; SAMLResponse=x</a>'
const base64 = Buffer.from(xml).toString('base64')
const form = (SAMLResponse) => new URLSearchParams({ RelayState: 'a/b', SAMLResponse, Other: '1' }).toString()

for (const [name, input] of Object.entries({
  XML: xml,
  base64,
  'base64 on several lines': `\n${base64.replace(/.{16}/g, '$&\r\n')}\n`,
  base64url: Buffer.from(xml).toString('base64url'),
  'URL-encoded base64': encodeURIComponent(base64),
  'base64 with only its padding URL-encoded': base64.replaceAll('=', '%3D'),
  'URL-encoded XML': encodeURIComponent(xml),
  'a form body': form(base64),
  'a form body with XML': form(xml),
  "a network panel's listing": `SAMLResponse: ${base64}\nRelayState: home`,
  'a whole HTTP request': `POST /acs HTTP/1.1\r\nHost: sp.example\r\n\r\n${form(base64)}`,
  'a multipart form': `--b\r\nContent-Disposition: form-data; name="SAMLResponse"\r\n\r\n${base64}\r\n--b--\r\n`,
  'the page that posts it': `<!DOCTYPE html><form><input name=RelayState value="a">
    <input type="hidden" value="${base64.replaceAll('+', '&#x2b;').replaceAll('=', '&#61;')}" name="SAMLResponse"></form>`,
}))
  test(`the XML is found in ${name}, as text or as a file`, () => {
    for (const given of [input, Buffer.from(input)]) assert.is(Buffer.from(unwrap(given).xml).toString(), xml)
  })

test('bytes keep their encoding', () => {
  for (const bytes of [Buffer.from(xml, 'latin1'), Buffer.from(`\uFEFF${xml}`, 'utf16le')])
    for (const given of [bytes, bytes.toString('base64')]) assert.ok(bytes.equals(unwrap(given).xml))
})

test('base64 is found in a file that PowerShell saved', () =>
  assert.is(Buffer.from(unwrap(Buffer.from(`\uFEFF${base64}\r\n`, 'utf16le')).xml).toString(), xml))

test('a signed page is the document, whatever its form holds', () => {
  const page = `<html><input name="SAMLResponse" value="${base64}"/><Signature xmlns="http://www.w3.org/2000/09/xmldsig#"/></html>`
  assert.equal(unwrap(page), { xml: page, layers: [] })
})

test('a message of the Redirect binding is named', () =>
  refuses(() => unwrap(form(deflateRawSync(xml).toString('base64'))), 'ERR_XML_MALFORMED', /HTTP-Redirect/))

test('anything else is left for the parser to describe', () => {
  for (const input of ['{"a": 1}', 'this is only a sentence, not XML'])
    assert.equal(unwrap(input), { xml: input, layers: [] })
})

test.run()
