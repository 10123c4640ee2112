import { createHash, createHmac } from 'node:crypto'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { digestMethods } from '../src/methods.js'
import { runAsync } from '../src/steps.js'
import { hashes as onNode } from '../src/whole-input-node.js'
import { hashes as onTheWeb } from '../src/whole-input-web.js'

const hex = (bytes) => Buffer.from(bytes).toString('hex')

for (const [place, hashes] of Object.entries({ 'on Node': onNode, 'on the web': onTheWeb })) {
  test(`${place}, every hash and HMAC is OpenSSL's, of the bytes as they were at the call`, async () => {
    assert.is(hex(hashes.sha256(Buffer.from('abc'))), createHash('sha256').update('abc').digest('hex'))
    const checks = digestMethods.map(async ({ uri, name }) => {
      const inOpenssl = name.replace(/(?<!3)-/, '')
      const [key, bytes] = [Buffer.from('key'), Buffer.from('abc')]
      const pending = [runAsync(hashes.digest(uri, bytes)), runAsync(hashes.hmac(uri, key, bytes))]
      key.fill(0)
      bytes.fill(0)
      const expected = [createHash(inOpenssl), createHmac(inOpenssl, 'key')].map((hash) => hash.update('abc').digest())
      assert.equal((await Promise.all(pending)).map(hex), expected.map(hex), name)
    })
    await Promise.all(checks)
  })
}

test.run()
