import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT, refuses } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { certificate, example, rejects } from './page.js'

const signed = await example('from-xml-crypto', 'Signing')
const verifiers = await example('from-xml-crypto', 'Verifying')

for (const [signer, xml] of Object.entries({ 'xml-crypto': signed.before, xmlseal: signed.after }))
  test(`both libraries accept what ${signer} signs, and refuse it changed`, async () => {
    assert.match(verifiers.before(xml, certificate).textContent, 'Café Zürich')
    assert.match((await verifiers.after(xml, certificate)).textContent, 'Café Zürich')
    const changed = xml.replace('102.00', '902.00')
    await rejects(() => verifiers.before(changed, certificate), /invalid signature/)
    await refuses(() => verifiers.after(changed, certificate), 'ERR_DIGEST_MISMATCH')
  })

test('the two calls sign the same octets', () => {
  const digestOf = (xml) => xml.match(/DigestValue>([^<]+)/)[1]
  assert.is(digestOf(signed.after), digestOf(signed.before))
})

// tools/dependents installs with the page's lines.
test('the package README gives the same lines for the switch as the page', () => {
  const [page, readme] = ['docs/integration/from-xml-crypto.md', 'packages/xml-crypto-compat/README.md'].map((path) =>
    readFileSync(join(ROOT, path), 'utf8').match(/^\| (npm|pnpm|Yarn) \|.*$/gm),
  )
  assert.is(page.length, 3)
  assert.equal(readme, page)
})

test.run()
