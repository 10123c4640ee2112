import { importPublicKeys } from '@xmlseal/keys'
import { needs, refuses, run } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { base64, hex, newKey, read, readDocument, written } from '../support.js'

const keyIn = async (xml) => hex((await read(`<KeyValue><n:ECKeyValue>${xml}</n:ECKeyValue></KeyValue>`)).keys[0].spki)

/** The fields are those of SEC 2, section 3. */
const CURVES = [
  ['sect233r1', [233, 74], '<n:TnB><n:M>233</n:M><n:K>74</n:K></n:TnB>'],
  ['sect283r1', [283, 12, 7, 5], '<n:PnB><n:M>283</n:M><n:K1>5</n:K1><n:K2>7</n:K2><n:K3>12</n:K3></n:PnB>'],
]

for (const [namedCurve, polynomial, field] of CURVES) {
  needs(test, 'openssl')(`${namedCurve} is read and written by name and with explicit parameters`, async () => {
    const { spki } = newKey('ec', { namedCurve })
    const text = run('openssl', [
      'ecparam',
      '-name',
      namedCurve,
      '-param_enc',
      'explicit',
      '-text',
      '-noout',
    ]).toString()
    // OpenSSL prints the polynomial first, and A, which is 1 on these curves, as a decimal number.
    const [, b, base, order] = [...text.matchAll(/(?:\n {4}[\da-f:]+)+/g)].map(([digits]) =>
      Buffer.from(digits.replace(/\W/g, ''), 'hex'),
    )
    const explicit = `<n:ECParameters><n:FieldID>${field}</n:FieldID><n:Curve><n:A>AQ==</n:A><n:B>${base64(b)}</n:B></n:Curve>
      <n:Base>${base64(base)}</n:Base><n:Order>${base64(order)}</n:Order><n:CoFactor>2</n:CoFactor></n:ECParameters>
      <n:PublicKey>${base64(spki.subarray(-base.length))}</n:PublicKey>`
    assert.is(await keyIn(explicit), hex(spki))
    for (const [right, wrong] of [
      ['Factor>2', 'Factor>1'],
      [/>(74|5)</, '>3<'],
      ['AQ==', 'AA=='],
      ['<n:M>', '<n:M>99999'],
    ]) {
      await refuses(() => keyIn(explicit.replace(right, wrong)), 'ERR_UNSUPPORTED')
    }

    const [publicKey] = await importPublicKeys(spki)
    for (const keyValue of [true, 'rfc4050', { polynomial, a: Uint8Array.of(1), b, base, order }]) {
      const xml = await written({ keyValue }, { publicKey })
      assert.is(hex((await readDocument(xml)).keys[0].spki), hex(spki))
      if (keyValue.polynomial) assert.match(xml, field.replaceAll('n:', 'dsig11:'))
    }
  })
}

test.run()
