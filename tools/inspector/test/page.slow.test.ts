// The page as a user meets it: from serve.js, in Chromium.
import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { sign } from '@xmlseal/dsig-core'
import { generatePrivateKey, RSA_SHA1 } from '@xmlseal/keys'
import { needs, ROOT, run, temporaryFolder } from '@xmlseal/test-support'
import { createSelfSignedCertificate } from '@xmlseal/x509'
import { signXades } from '@xmlseal/xades'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { CHROMIUM, launchChromium } from '../../runtimes/src/chromium.js'

const SERVE = join(ROOT, 'tools/inspector/serve.js')
const example = (name) => join(ROOT, 'docs/examples', name)
const [signed, key, certificate] = ['invoice.signed.xml', 'key.pem', 'cert.pem'].map((name) =>
  readFileSync(example(name), 'utf8'),
)

const server = spawn(process.execPath, [SERVE], { stdio: ['ignore', 'pipe', 'inherit'] })
process.on('exit', () => server.kill())
const [address] = String((await once(server.stdout, 'data'))[0]).match(/http:\S+/)

const browsers = []
test.after(async () => {
  server.kill()
  await browsers[0]?.close()
})

async function open(url) {
  browsers[0] ??= await launchChromium()
  const page = await browsers[0].newPage()
  const events = []
  page.on('request', (request) => request.url() === url || events.push(request.url()))
  page.on('pageerror', (error) => events.push(error.message))
  page.on('console', (message) => events.push(message.text()))
  await page.goto(url)
  return { page, events }
}

/** Each of these also holds that the page asks for nothing and logs nothing. */
const onPage = (name, body) =>
  needs(test, CHROMIUM)(name, async () => {
    const { page, events } = await open(address)
    await body(page)
    assert.equal(events, [])
    await page.close()
  })

const verdict = (page) => page.locator('.verdict').innerText()
const marked = async (page, mark) => (await page.locator(`.listing .${mark}`).allTextContents()).join('')

async function paste(page, document, pem = '') {
  await page.getByLabel('Document', { exact: true }).fill(document)
  await page.locator('#certificate').fill(pem)
  return verdict(page)
}

async function drop(page, files) {
  const listed = Object.entries(files).map(([name, content]) => [name, [...Buffer.from(content)]])
  const dataTransfer = await page.evaluateHandle((all) => {
    const transfer = new DataTransfer()
    for (const [name, bytes] of all) transfer.items.add(new File([new Uint8Array(bytes)], name))
    return transfer
  }, listed)
  await page.dispatchEvent('h1', 'drop', { dataTransfer })
  return verdict(page)
}

async function stranger() {
  const key = await generatePrivateKey({ type: 'ec' })
  const { pem } = await createSelfSignedCertificate(key, { subject: 'CN=invoices.example.org,O=Example Supplies' })
  return { pem, xml: await sign('<Invoice>902.00</Invoice>', { key, certificates: pem }) }
}

onPage('a certificate gives a valid verdict, with the signer and the marks', async (page) => {
  assert.match(await paste(page, signed, certificate), /^Valid signature\s+Signed by CN=invoices.*whole root/s)
  assert.match(await marked(page, 'signed'), /^<Invoice.*102\.00<\/Total>\s*<\/Invoice>$/s)
  assert.match(await marked(page, 'unsigned'), /^<ds:Signature.*<\/ds:Signature>$/s)
})

onPage('an embedded key shows no identity, and does not pass for the given one', async (page) => {
  const { xml, pem } = await stranger()
  const alone = await paste(page, xml)
  assert.match(alone, /^Intact, but the signer is unknown.*no identity/s)
  assert.not.match(alone, /valid|example/i)
  assert.match(await page.locator('.legend').innerText(), 'Signed by an unknown key')

  assert.match(await paste(page, xml, certificate), 'ERR_KEY')
  assert.is(await marked(page, 'signed'), '')

  await page.getByLabel('certificate authority').check()
  assert.match(await paste(page, xml, pem), /^Valid signature.*Your authority/s)
  assert.match(await paste(page, xml, (await stranger()).pem), /^Not trusted/)
})

onPage('a failure comes with its cause, and with the digested octets', async (page) => {
  assert.match(await paste(page, signed.replaceAll('\n  ', '\n    '), certificate), /^Not valid.*DIGEST_MISMATCH/s)
  assert.match(await page.locator('.cause').innerText(), /^Cause:.*indent/)
  assert.equal([await marked(page, 'signed'), (await marked(page, 'failing')).includes('102.00')], ['', true])
  await page.getByText('Digest of').click()
  assert.match(await page.getByRole('region', { name: 'Digested octets' }).innerText(), '\n    <Number>')
})

onPage('a posted SAMLResponse is decoded, and an assertion beside the signed one stands out', async (page) => {
  const xml = await sign('<Response><Assertion ID="a">us<!--c-->er</Assertion></Response>', { key, target: '#a' })
  const SAMLResponse = btoa(xml.replace('<Response>', '$&<Assertion>root</Assertion>'))
  const body = new URLSearchParams({ SAMLResponse, RelayState: '/' }).toString()
  assert.match(await paste(page, body, certificate), 'Only a part is signed: /Response/Assertion[2].')
  assert.is(await marked(page, 'signed'), '<Assertion ID="a">user</Assertion>')
  assert.match(await marked(page, 'unsigned'), '<Response><Assertion>root</Assertion><!--c--><ds:Signature')
})

onPage('a decoded input is said to be decoded, even when it is refused', async (page) => {
  assert.match(
    await paste(page, btoa('<Response><Assertion></Response>')),
    /^Not well-formed XML.*decoded it \(base64\)/s,
  )
  const altered = Buffer.from(signed.replace('102.00', '1.00')).toString('base64')
  const text = await paste(page, new URLSearchParams({ SAMLResponse: altered }).toString(), certificate)
  assert.match(text, /^Not valid.*Next step: .*--original.*decoded it \(the SAMLResponse field/s)
})

onPage('a changed SignedInfo is told from a wrong RSA key in the browser too', async (page) => {
  const changed = signed.replace('<ds:Reference', '$& Type="t"')
  assert.match(await paste(page, changed, certificate), 'the key that you gave made the signature value, but not over')
  const other = await sign('<a/>', { key: await generatePrivateKey({ type: 'rsa', bits: 2048 }) })
  assert.match(await paste(page, other, certificate), 'was not made with the key that you gave')
})

onPage('on a phone, the verdict comes first and is in view', async (page) => {
  await page.setViewportSize({ width: 375, height: 667 })
  await page.getByRole('button', { name: 'Try an example' }).click()
  const [box, inputs] = [await page.locator('.verdict').boundingBox(), await page.locator('.inputs').boundingBox()]
  assert.ok(box.y > -1 && box.y + box.height <= Math.min(667, inputs.y), JSON.stringify([box, inputs]))
})

onPage('a Signature is folded until it is asked for, and says when it holds signed content', async (page) => {
  await paste(page, signed, certificate)
  assert.not.match(await page.locator('.listing').innerText(), 'SignatureValue')
  await page.getByRole('button', { name: 'Show the signature', exact: true }).click()
  assert.match(await page.locator('.listing').innerText(), 'SignatureValue')
  await paste(page, await sign('<a/>', { key, form: 'enveloping' }), certificate)
  assert.is(await page.locator('.fold').innerText(), 'Show the signature and the content that it holds')
})

onPage('relative namespace names can be accepted, and the refusal names the box', async (page) => {
  const xml = await sign('<a xmlns="relative">1</a>', { key, allow: ['relative-namespaces'] })
  assert.match(await paste(page, xml, certificate), 'tick the box marked (relative-namespaces)')
  await page.getByLabel('relative-namespaces').check()
  assert.match(await verdict(page), /^Valid signature/)
  assert.is(await marked(page, 'signed'), '<a xmlns="relative">1</a>')
})

onPage('XAdES properties are shown as claims', async (page) => {
  await paste(page, await signXades('<a/>', { key, certificates: certificate, roles: ['Supplier'] }), certificate)
  await page.getByText('XAdES properties').click()
  assert.match(await page.locator('details[open]').innerText(), /only a claim.*Role\s+Supplier/s)
})

onPage('dropped and chosen files keep their bytes', async (page) => {
  const latin1 = await sign(Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?><a>Zoë</a>', 'latin1'), { key })
  const der = Buffer.from(certificate.replace(/-----.*/g, ''), 'base64')
  assert.match(await drop(page, { 'signer.cer': der, 'a.xml': latin1 }), /^Valid signature/)
  assert.is(await marked(page, 'signed'), '<a>Zoë</a>')

  const chooser = page.waitForEvent('filechooser')
  await page.getByRole('button', { name: 'Open a document file' }).press('Enter')
  await (await chooser).setFiles(example('invoice.xml'))
  await page.getByRole('heading', { name: 'Not signed' }).waitFor()
  assert.match(await marked(page, 'unsigned'), 'Café Zürich')
})

onPage('the verdict follows the policy even when every value matches', async (page) => {
  const weak = await sign('<a/>', { key, signatureMethod: RSA_SHA1, allow: ['legacy'] })
  assert.match(await paste(page, weak, certificate), /^Refused by policy.*legacy/s)
  assert.equal(await page.locator('.chip').allInnerTexts(), ['matches', 'matches'])
  await page.getByLabel('legacy').check()
  assert.match(await verdict(page), /^Valid signature/)
})

onPage('bad input is named, and no earlier verdict outlasts it', async (page) => {
  await paste(page, signed, certificate)
  const left = await page.locator('#document').evaluate((area) => {
    area.value = '<a>\n<b></a>'
    area.dispatchEvent(new Event('input'))
    return document.querySelectorAll('.verdict, .listing').length
  })
  assert.is(left, 0)
  assert.match(await verdict(page), /^Not well-formed XML.*line 2/s)
  assert.match(await paste(page, signed, 'no certificate'), /^Not verified.*ERR_KEY/s)
  await page.setInputFiles('#document-file', { name: 'a', mimeType: 'text/xml', buffer: Buffer.alloc(2 ** 24 + 1) })
  assert.match(await verdict(page), /ERR_LIMIT.*xmlseal command/)
  await page.getByRole('button', { name: 'Clear the document' }).click()
  await page.getByRole('button', { name: 'Try an example' }).waitFor()
})

onPage('a long document is judged whole, and shown in part', async (page) => {
  const long = await sign(`<a>${'<b>x</b>'.repeat(10_000)}<c>y</c></a>`, { key })
  assert.match(await drop(page, { 'a.xml': long.replace('>y<', '>z<'), 'a.pem': certificate }), 'ERR_DIGEST_MISMATCH')
  assert.match(await page.locator('.document .note').innerText(), 'Only the beginning')
})

onPage("the document's text stays text", async (page) => {
  const markup = '<img src="data:,"/><b>bold</b>'
  const asText = markup.replaceAll('<', '&lt;')
  const xml = `<p xmlns="http://www.w3.org/1999/xhtml" title='${asText}'>${markup}<![CDATA[${markup}]]><!--${markup}-->\u202Ex</p>`
  const options = {
    key,
    certificates: certificate,
    keyInfo: { keyName: markup },
    references: [{ uri: '', type: markup }],
  }
  assert.match(await paste(page, await sign(xml, options)), /^Intact/)
  assert.is(await page.locator('#results :is(img, b)').count(), 0)
  assert.match(await marked(page, 'signed'), `${markup}${asText}&#x202E;x`)
  assert.equal((await page.locator('dd').allTextContents()).filter((text) => text === markup).length, 2)
})

onPage('the keyboard reaches everything', async (page) => {
  async function tabTo(name) {
    for (let presses = 0; presses < 25; presses++) {
      await page.keyboard.press('Tab')
      if (
        await page.evaluate(
          (text) => (document.activeElement.ariaLabel ?? document.activeElement.textContent).startsWith(text),
          name,
        )
      )
        return
    }
    assert.unreachable(`Tab does not reach ${name}`)
  }
  await tabTo('Try an example')
  await page.keyboard.press('Enter')
  await page.locator('.verdict').waitFor()
  assert.match(await page.getByRole('status').innerText(), /^Valid signature/)
  await tabTo('Signature value')
  await page.keyboard.press('Space')
  await tabTo('Canonical SignedInfo')
  await tabTo('The document, marked')
})

needs(test, CHROMIUM)('served or saved as a file, it works, and its policy stops every request', async () => {
  const file = join(temporaryFolder(), 'inspector.html')
  run(process.execPath, [SERVE, '--output', file])
  const received = []
  const listener = createServer((request, response) => response.end(String(received.push(request.url))))
  await once(listener.listen(0, '127.0.0.1').unref(), 'listening')
  const target = `http://127.0.0.1:${listener.address().port}/`

  for (const url of [address, pathToFileURL(file).href]) {
    const { page } = await open(url)
    assert.match(await paste(page, signed, certificate), /^Valid signature/)
    await page.evaluate(`{
      globalThis.refused = new Set()
      addEventListener('securitypolicyviolation', (event) => refused.add(event.effectiveDirective))
      const add = (name, properties) => document.body.appendChild(Object.assign(document.createElement(name), properties))
      fetch('${target}').catch(() => {})
      navigator.sendBeacon('${target}')
      add('img', { src: '${target}' })
      add('iframe', { src: '${target}' })
      add('link', { rel: 'stylesheet', href: '${target}' })
      try { document.body.innerHTML = '<b></b>' } catch {}
      add('form', { action: '${target}' }).submit()
    }`)
    for (let tries = 0; tries < 400 && (await page.evaluate('refused.size')) < 6; tries++) await page.waitForTimeout(50)
    const directives = 'connect-src form-action frame-src img-src require-trusted-types-for style-src-elem'
    assert.is((await page.evaluate('[...refused]')).sort().join(' '), directives)
    await page.close()
  }
  assert.equal(received, [])
  listener.close()
})

test('the server is on loopback, and gives the page and nothing else', async () => {
  assert.match(address, /^http:\/\/127\.0\.0\.1:\d+\/$/)
  assert.match((await fetch(address)).headers.get('content-security-policy'), /^default-src 'none'.*frame-ancestors/)
  assert.is((await fetch(`${address}serve.js`)).status, 404)
  assert.is((await fetch(address, { method: 'POST' })).status, 404)
})

test('a busy port and a wrong flag are reported without a stack trace', () => {
  for (const args of [['--port', new URL(address).port], ['--port', 'x'], ['--host']]) {
    const { status, stderr } = spawnSync(process.execPath, [SERVE, ...args], { encoding: 'utf8' })
    assert.is(status, 2)
    assert.match(stderr, /^inspector: .*\nusage: .*\n$/)
  }
})

test.run()
