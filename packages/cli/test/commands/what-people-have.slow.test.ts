// The forms in which people have their documents and keys.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { needs, run } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { COMMAND, entity, keyDescriptor, scratch } from '../command.js'

test('verify and explain decode a SAMLResponse, and say so', () => {
  const { xmlseal, fails, read, write } = scratch()
  const base64 = Buffer.from(read('invoice.signed.xml')).toString('base64')
  write('form.txt', new URLSearchParams({ RelayState: 'x', SAMLResponse: base64 }).toString())
  for (const line of [
    'verify - --key cert.pem',
    'verify - --key cert.pem --stream',
    'verify form.txt form.txt --key cert.pem --stream',
    'explain form.txt',
  ]) {
    const { status, err } = xmlseal(line, { input: base64 })
    assert.is(status, 0, `${line}: ${err}`)
    assert.match(err, /decoded it \(.*base64\)/)
  }
  assert.is(JSON.parse(xmlseal('verify form.txt --key cert.pem --json').out).decoded.at(-1), 'base64')
  const altered = Buffer.from(read('invoice.signed.xml').replace('102.00', '1.00')).toString('base64')
  fails('verify - --key cert.pem', 1, 'ERR_DIGEST_MISMATCH', { input: altered })
})

test('--key takes the signing certificates of an identity provider, and no others', () => {
  const { ok, fails, read, write } = scratch()
  ok('keygen --type ec --key other.key --cert other.crt')
  const [ours, other] = [read('cert.pem'), read('other.crt')]
  const verify = 'verify invoice.signed.xml --key -'
  const withOther = (more) => entity('idp', keyDescriptor(other, 'signing'), more)

  ok(verify, { input: entity('idp', keyDescriptor(other, 'signing') + keyDescriptor(ours)) })
  const forEncryption = keyDescriptor(ours, 'encryption')
  fails(verify, 2, 'ERR_KEY', { input: entity('idp', forEncryption) })
  const armoured = (metadata) =>
    metadata.replace(/(?<=<X509Certificate>)[^<]+/g, '-----BEGIN CERTIFICATE-----$&-----END CERTIFICATE-----')
  ok(verify, { input: armoured(entity('idp', keyDescriptor(ours))) })
  for (const input of [
    armoured(entity('idp', keyDescriptor(other, 'signing') + forEncryption)),
    entity('idp', keyDescriptor(other, 'signing') + forEncryption),
    withOther(`<SPSSODescriptor>${keyDescriptor(ours)}</SPSSODescriptor>`),
    withOther(`<Extensions>${entity('inner', keyDescriptor(ours))}</Extensions>`),
  ])
    fails(verify, 1, 'ERR_KEY', { input })

  const group = (inside) =>
    `<EntitiesDescriptor xmlns="urn:oasis:names:tc:SAML:2.0:metadata">${inside}</EntitiesDescriptor>`
  write('all.xml', group(withOther() + group(entity('ours', keyDescriptor(ours, 'signing')))))
  const among = 'invoice.signed.xml --key all.xml'
  assert.match(fails(`verify ${among}`, 2, 'ERR_USAGE'), /--entity-id: idp, ours/)
  ok(`verify ${among} --entity-id ours`)
  assert.match(ok(`explain ${among} --entity-id ours`), /SignatureValue: matches/)
  fails(`verify ${among} --entity-id idp`, 1, 'ERR_KEY')
  fails(`verify ${among} --entity-id none`, 2, 'ERR_USAGE')
  fails('verify invoice.signed.xml --key cert.pem --entity-id ours', 2, 'ERR_USAGE')
})

needs(test, 'openssl')("--key takes the signer's certificate out of a PKCS#12 file, and not its authority's", () => {
  const { ok, fails, write, folder } = scratch()
  const openssl = (line) => run('openssl', line.split(' '), { cwd: folder })
  openssl('req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=Root -keyout ca.key -out ca.crt')
  openssl('req -x509 -key key.pem -subj /CN=Billing -CA ca.crt -CAkey ca.key -out leaf.crt')
  write('pass.txt', Buffer.from('sésame\n', 'latin1'))
  const input = ok('sign invoice.xml --key ca.key')
  for (const key of ['-inkey key.pem', '-nokeys']) {
    openssl(`pkcs12 -export ${key} -in leaf.crt -certfile ca.crt -passout file:pass.txt -out store.p12`)
    const flags = '--key store.p12 --passphrase-file pass.txt'
    assert.match(ok(`verify invoice.signed.xml ${flags}`), 'CN=Billing')
    fails(`verify - ${flags}`, 1, 'ERR_KEY', { input })
  }
  assert.match(fails('verify invoice.signed.xml --key store.p12', 2, 'ERR_KEY'), '--passphrase-file')
})

needs(
  test,
  'openssl',
  'script',
)('a passphrase is asked for at a terminal, and is not shown', async () => {
  const { folder, ok } = scratch()
  run('openssl', 'pkey -in key.pem -aes256 -passout pass:sesame -out locked.pem'.split(' '), { cwd: folder })
  async function typing(keys, rest) {
    const line = `'${process.execPath}' '${COMMAND}' sign --key locked.pem -o out.xml ${rest}`
    const terminal = spawn('script', ['-qec', line, '/dev/null'], { cwd: folder, timeout: 60_000 })
    let screen = ''
    terminal.stdout.on('data', (text) => {
      screen += text
      if (screen.endsWith('Passphrase for locked.pem: ')) terminal.stdin.write(keys)
    })
    const [status] = await once(terminal, 'close')
    assert.not.match(screen, 'sesam')
    return status
  }
  assert.is(await typing('sesamx\x7fe\r', 'invoice.xml'), 0)
  assert.is(await typing('sesame\r', '- < invoice.xml'), 0)
  ok('verify out.xml --key cert.pem')
  assert.is(await typing('sesam\r', 'invoice.xml'), 2)
  assert.is(await typing('sesam\x03', 'invoice.xml'), 130)
})

test.run()
