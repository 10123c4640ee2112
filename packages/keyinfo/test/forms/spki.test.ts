import { createPublicKey } from 'node:crypto'
import { importPublicKeys, publicKeyComponents } from '@xmlseal/keys'
import { needs, refuses, run } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { base64, hex, newKey, read, readDocument, rsa, written } from '../support.js'

const canonical = (item) =>
  Array.isArray(item)
    ? Buffer.concat([Buffer.from('('), ...item.map(canonical), Buffer.from(')')])
    : Buffer.concat([Buffer.from(`${item.length}:`), Buffer.from(item)])
const spkiData = (...all) => `<SPKIData>${all.map((one) => `<SPKISexp>${base64(one)}</SPKISexp>`).join('')}</SPKIData>`
const keysIn = async (xml) => (await read(xml)).keys.map(({ spki }) => hex(spki))

needs(test, 'pkcs1-conv')("the key in Nettle's S-expression is read and written", async () => {
  const spki = run('pkcs1-conv', [], { input: createPublicKey(rsa().pem).export({ type: 'spki', format: 'pem' }) })
  const [publicKey, another] = await importPublicKeys([rsa().spki, newKey().spki])
  const info = await readDocument(await written({ spki }, { publicKey }))
  assert.equal([info.spki.map(hex), hex(info.keys[0].spki)], [[hex(spki)], hex(rsa().spki)])
  const transport = run('sexp-conv', ['--syntax', 'transport'], { input: spki })
  assert.equal(await keysIn(`<SPKIData>${transport}</SPKIData>`), [hex(rsa().spki)])

  await refuses(() => written({ spki }, { publicKey: another }), 'ERR_KEY', /another key/)
  const secret = run('pkcs1-conv', [], { input: run('openssl', ['rsa', '-traditional'], { input: rsa().pem }) })
  await refuses(() => written({ spki: secret }), 'ERR_KEY', /private key/)
})

test('each algorithm is read, alone or as the subject of one certificate', async () => {
  const keys = [rsa(), newKey('dsa'), newKey(), newKey('ed25519')]
  const [{ n, e }, { type: _, ...dsa }, { point }, { raw }] = (
    await importPublicKeys(keys.map(({ spki }) => spki))
  ).map(publicKeyComponents)
  const forms = [
    ['rsa-pkcs1-md5', ...Object.entries({ e, n })],
    [['dsa-sha1', ...Object.entries(dsa)]],
    [['ecc', ...Object.entries({ curve: 'NIST P-256', q: point })]],
    [['ecc', ...Object.entries({ curve: 'Ed25519', flags: 'eddsa', q: Buffer.of(0x40, ...raw) })]],
  ]
  for (const [index, form] of forms.entries()) {
    const key = ['public-key', ...form]
    const certificate = canonical(['cert', ['issuer', ['public-key', ...forms[0]]], ['subject', key]])
    for (const expressions of [[canonical(key)], [certificate], [certificate, certificate, canonical(key)]])
      assert.equal(await keysIn(spkiData(...expressions)), [hex(keys[index].spki)])
    assert.equal(await keysIn(spkiData(certificate, certificate)), [])
  }
})

test('other expressions are kept, however deep', async () => {
  const text = '(4:hash[4:text]3:md5()0:)'
  const { spki, keys } = await read(`<SPKIData> ${text} </SPKIData>`)
  assert.equal([Buffer.from(spki[0]).toString(), keys], [text, []])
  assert.equal(await keysIn(spkiData('('.repeat(30_000) + ')'.repeat(30_000))), [])
  assert.equal(await keysIn(spkiData(canonical(['public-key', ['elgamal']]))), [])
})

test('what is not canonical is refused', async () => {
  for (const text of ['1:a', '(', '(1:a))', '(9:a)', '(01:a)', '(a)', '([1:a1:b)', '(10:public-key(3:rsa(1:n)))'])
    await refuses(() => read(spkiData(text)), 'ERR_KEY')
  await refuses(() => read(spkiData('('.repeat(70_000))), 'ERR_LIMIT')
})

test.run()
