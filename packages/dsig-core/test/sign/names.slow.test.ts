// The issuer and subject names in KeyInfo, by which a receiver looks the certificate up.
import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { sign, verify } from '@xmlseal/dsig-core'
import { needs, refuses, run } from '@xmlseal/test-support'
import { parse } from '@xmlseal/xml-nodeset'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { folder, signer, write } from './signers.ts'

const HINTS = [{ issuerSerial: true }, { subjectName: true }]

function signed(keyInfo) {
  const { key, certificate } = signer('rsa')
  return sign('<r/>', { key, certificates: certificate, keyInfo: { certificates: false, ...keyInfo } })
}

needs(
  test,
  'openssl',
  'java',
)('by default the JDK matches both names', async () => {
  const document = parse(await signed({ issuerSerial: true, subjectName: true }))
  const names = ['X509IssuerName', 'X509SubjectName'].map(
    (name) => document.getElementsByTagNameNS('*', name)[0].textContent,
  )
  assert.match(names[0], /^CN=CA,2\.5\.4\.97=#[0-9a-f]+,C=DE$/i)
  const source = fileURLToPath(new URL('Names.java', import.meta.url))
  assert.is(String(run('java', ['-XX:TieredStopAtLevel=1', source, join(folder, 'rsa.pem'), ...names])), 'true true')
})

needs(
  test,
  'openssl',
  'xmlsec1',
)("with 'text', xmlsec1 finds the certificate by either name", async () => {
  for (const hint of HINTS) {
    write('named.xml', await signed({ ...hint, names: 'text' }))
    const sources = ['--enabled-reference-uris', 'empty', '--enabled-key-data', 'x509']
    const certificates = ['--trusted-pem', 'ca.pem', '--untrusted-pem', 'rsa.pem']
    const { status, stderr } = spawnSync('xmlsec1', ['--verify', ...sources, ...certificates, 'named.xml'], {
      cwd: folder,
    })
    assert.is(status, 0, String(stderr))
  }
})

needs(test, 'openssl')('verify finds the certificate by either spelling', async () => {
  const [certificates, anchors] = signer('rsa').chain
  for (const hint of HINTS)
    for (const names of ['rfc4514', 'text'])
      assert.is((await verify(await signed({ ...hint, names }), { trust: { anchors, certificates } })).chain.length, 2)
  await refuses(() => signed({ subjectName: true, names: 'openssl' }), 'ERR_INVALID_ARGUMENT', /keyInfo.names/)
})

test.run()
