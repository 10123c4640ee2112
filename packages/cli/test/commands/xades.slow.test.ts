import { existsSync } from 'node:fs'
import { needs } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { testPki } from '../../../xades/test/authorities.js'
import { scratch } from '../command.js'

async function withPki() {
  const [here, pki] = [scratch(), await testPki()]
  for (const name of ['root', 'ca', 'signer', 'clock']) here.write(`${name}.pem`, pki[name])
  here.write('signer.key', pki.signing().key)
  const sign = 'xmlseal sign invoice.xml --key signer.key --cert signer.pem --cert ca.pem'
  return { ...here, pki, sign }
}

needs(test, 'openssl')('a signature is made at level T, extended to LTA, and proved to be so', async () => {
  const { shell, ok, fails, pki, sign } = await withPki()
  const authority = `--timestamp-url ${pki.origin}/tsa/tsa`
  const extend = `xmlseal extend t.xml --xades LTA ${authority} --fetch-from ${pki.origin} -o lta.xml`
  assert.equal(await shell(`${sign} --xades T ${authority} -o t.xml && ${extend}`), { status: 0, out: '', err: '' })

  const trust = '--trust root.pem --timestamp-trust clock.pem'
  const told = ok(`verify lta.xml ${trust} --require-level LTA`)
  assert.match(told, /Level LTA is proved.*The archive timestamp of \S+ is trusted/s)
  const [{ level, timestamps }] = JSON.parse(ok(`verify t.xml ${trust} --json`)).signatures
  assert.equal([level, timestamps.map(({ kind, trusted }) => [kind, trusted])], ['T', [['signature', true]]])
  fails(`verify t.xml ${trust} --require-level LT`, 1, 'ERR_LEVEL')
  assert.match(fails('verify t.xml --trust root.pem --require-level T', 1, 'ERR_LEVEL'), '--timestamp-trust')
  assert.match(ok('verify t.xml --trust root.pem --xades -o signed.xml'), /Level B is proved.*NOT trusted/s)
})

needs(test, 'openssl')('a failing authority gives a coded error and no output', async () => {
  const { shell, path, pki, sign } = await withPki()
  const { status, err } = await shell(`${sign} --xades T --timestamp-url ${pki.origin}/issuer/root -o out.xml`)
  assert.equal([status, /\[(\w+)\]/.exec(err)?.[1], existsSync(path('out.xml'))], [1, 'ERR_TIMESTAMP', false])
})

test('what XAdES needs is asked for by its flag', () => {
  const { fails } = scratch()
  const sign = 'sign invoice.xml --key key.pem --cert cert.pem'
  assert.match(fails(`${sign} --xades T`, 2, 'ERR_INVALID_ARGUMENT'), '--timestamp-url')
  fails(`${sign} --xades X`, 2, 'ERR_USAGE')
  fails(`${sign} --timestamp-url http://127.0.0.1:1`, 2, 'ERR_USAGE')
  fails('extend invoice.signed.xml', 2, 'ERR_USAGE')
  fails('verify invoice.signed.xml --key cert.pem --xades', 1, 'ERR_XADES')
})

test.run()
