// Every example that --help prints is run as it stands, except that the timestamp authority is one on loopback.
import { mkdirSync } from 'node:fs'
import { needs, run } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { testPki } from '../../../xades/test/authorities.js'
import { entity, keyDescriptor, scratch, TEMPLATE } from '../command.js'

const RESPONSE = `<samlp:Response xmlns:samlp="urn:oasis:names:tc:SAML:2.0:protocol" ID="_r">
  <saml:Assertion xmlns:saml="urn:oasis:names:tc:SAML:2.0:assertion" ID="_a1"><saml:Issuer>idp</saml:Issuer></saml:Assertion>
</samlp:Response>`

const examplesIn = (help) => help.match(/^ {2}xmlseal .*/gm)

async function succeeds({ shell }, example, pki?) {
  const line = example.replaceAll('https://tsa.example.org', `${pki?.origin}/tsa/stranger`)
  assert.not.match(line.replace(/http:\/\/127\.0\.0\.1/g, ''), /https?:/)
  const { status, err } = await shell(line)
  assert.is(status, 0, `${example}: ${err}`)
}

async function prepared(pki) {
  const here = scratch()
  const { read, write } = here
  const openssl = (line) => run('openssl', line.split(' '), { cwd: here.folder })
  pki.write('billing.key', read('key.pem'))
  const billing = 'req -x509 -key billing.key -subj /O=Example/CN=Billing -CA root.pem -CAkey root.key'
  write('cert.pem', pki.openssl(`${billing} -addext keyUsage=digitalSignature`))
  write('root.pem', pki.root)
  write('root.crl', pki.crl('root'))
  write('pass.txt', 'sesame\n')
  openssl('pkcs12 -export -inkey key.pem -in cert.pem -passout file:pass.txt -out idp.p12')
  write('idp-metadata.xml', entity('idp', keyDescriptor(read('cert.pem'), 'signing')))
  write('template.xml', TEMPLATE)
  write('backup.tar', Buffer.alloc(1024))
  write('response.xml', RESPONSE)
  const sign = 'xmlseal sign --key key.pem --cert cert.pem'
  const archive = '--timestamp-url https://tsa.example.org --validation-cert root.pem --crl root.crl'
  await succeeds(here, `${sign} invoice.xml --xades B -o xades.xml`)
  await succeeds(here, `${sign} invoice.xml --xades LTA ${archive} -o archived.xml`, pki)
  await succeeds(here, `${sign} response.xml --target '#_a1' -o login.xml`)
  write('posted-form.txt', new URLSearchParams({ SAMLResponse: btoa(read('login.xml')) }).toString())
  write('sent.xml', read('invoice.signed.xml'))
  write('received.xml', read('sent.xml').replace('102.00', '1.00'))
  mkdirSync(here.path('batches'))
  for (const name of ['a', 'b']) write(`batches/${name}.xml`, read('sent.xml'))
  return here
}

test('the examples that begin with keygen run in a folder that has no key', async () => {
  const here = scratch()
  for (const command of ['', 'keygen']) {
    await here.shell('rm key.pem cert.pem')
    for (const example of examplesIn(here.ok(`${command} --help`))) await succeeds(here, example)
  }
})

needs(test, 'openssl')("each command's examples run", async () => {
  const pki = await testPki()
  const here = await prepared(pki)
  const commands = here.ok('--help').match(/(?<=^ {2})\w+(?= {2,}[A-Z])/gm)
  assert.is(commands.length, 6)
  for (const command of commands.filter((name) => name !== 'keygen'))
    for (const example of examplesIn(here.ok(`${command} --help`))) {
      // The example of explain is about a response that has been signed.
      if (command === 'explain') here.write('response.xml', here.read('login.xml'))
      await succeeds(here, example, pki)
    }
})

test.run()
