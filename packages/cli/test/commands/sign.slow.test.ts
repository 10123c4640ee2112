import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, lstatSync, readdirSync, statSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { needs, ROOT, run } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { COMMAND, scratch } from '../command.js'

const KEYS = '--key key.pem --cert cert.pem'
const SIGNATURE = /<ds:Signature .*<\/ds:Signature>/s

function xmlsec1({ folder }, file, ...flags) {
  const uris = flags.some((flag) => flag.startsWith('--url-map')) ? [] : ['--enabled-reference-uris', 'empty,same-doc']
  run('xmlsec1', ['--verify', '--trusted-pem', 'cert.pem', ...uris, ...flags, file], { cwd: folder })
}

needs(
  test,
  'xmlsec1',
  'openssl',
)('the benchmark documents verify and sign, and no other byte changes', () => {
  const here = scratch()
  const names = ['saml', 'metadata-1mb', 'payments-1mb']
  run(process.execPath, [join(ROOT, 'tools/bench/workloads.js'), here.folder, ...names])
  for (const name of names)
    for (const stream of ['', '--stream']) {
      assert.match(here.ok(`verify ${name}.signed.xml --key cert.pem ${stream}`), 'is valid')
      here.ok(`sign ${name}.xml ${KEYS} -o ours.xml ${stream}`)
      assert.ok(here.read('ours.xml').replace(SIGNATURE, '') === here.read(`${name}.xml`))
      xmlsec1(here, 'ours.xml')
    }
})

needs(test, 'xmlsec1')('the flags choose the target, the place, the algorithms and KeyInfo', () => {
  const here = scratch()
  here.write('in.xml', '<r xmlns:s="urn:s"><s:A><s:Issuer/><s:B/></s:A></r>')
  here.write('note.xml', '<note>seen</note>')
  const algorithms = '--signature-method rsa-sha512 --digest sha384 --inclusive-prefixes s'
  const keyInfo = '--key-name billing --sign-key-info --object note.xml'
  here.ok(
    `sign in.xml ${KEYS} --target //s:A --after Issuer --new-id-attr ID --prefix sig --signature-id s1 ${algorithms} ${keyInfo} -o out.xml`,
  )
  const signed = here.read('out.xml')
  assert.match(signed, /<s:A ID="id-\w+"><s:Issuer\/><sig:Signature [^>]*Id="s1">/)
  for (const part of ['#rsa-sha512', '#sha384', 'PrefixList="s"', '>billing<', '<note']) assert.match(signed, part)
  xmlsec1(here, 'out.xml', '--id-attr:ID', 'A')
})

needs(test, 'xmlsec1')('enveloping and detached forms', () => {
  const here = scratch()
  here.write('data.bin', Buffer.from([0, 255, 13, 10]))
  for (const source of ['invoice.xml', 'data.bin --base64']) {
    here.ok(`sign ${source} --form enveloping ${KEYS} -o out.xml`)
    xmlsec1(here, 'out.xml')
  }
  assert.equal([...here.xmlseal('verify out.xml --key cert.pem -o -').bytes], [0, 255, 13, 10])
  for (const stream of ['', '--stream']) {
    here.ok(`sign data.bin --form detached ${KEYS} -o out.xml ${stream}`)
    xmlsec1(here, 'out.xml', '--url-map:data.bin', 'data.bin')
    assert.match(here.fails(`verify out.xml --key cert.pem ${stream}`, 1, 'ERR_UNRESOLVED'), '--map')
    assert.match(here.ok(`verify out.xml --key cert.pem --folder . ${stream}`), '"data.bin"')
    here.fails(`verify out.xml --key cert.pem --map data.bin=invoice.xml ${stream}`, 1, 'ERR_DIGEST_MISMATCH')
  }
})

needs(test, 'openssl')('a passphrase comes from a file or the environment, never from an argument', () => {
  const here = scratch()
  const openssl = (line) => run('openssl', line.split(' '), { cwd: here.folder })
  openssl('pkcs12 -export -inkey key.pem -in cert.pem -passout pass:sésame -out key.p12')
  openssl('pkey -in key.pem -aes256 -passout pass:sésame -out locked.pem')
  here.write('pass.txt', '\ufeffsésame\r\n')
  for (const key of ['key.p12', 'locked.pem']) {
    const signed = here.ok(`sign invoice.xml --key ${key} --passphrase-file pass.txt`)
    assert.is(here.ok(`sign invoice.xml --key ${key}`, { env: { XMLSEAL_PASSPHRASE: 'sésame' } }), signed)
    here.ok('verify - --key cert.pem', { input: signed })
    const wrong = here.fails(`sign invoice.xml --key ${key}`, 2, 'ERR_KEY', { env: { XMLSEAL_PASSPHRASE: 'no' } })
    assert.match(wrong, /passphrase|password/)
    assert.match(here.fails(`sign invoice.xml --key ${key}`, 2, 'ERR_KEY'), '--passphrase-file')
  }
  assert.not.match(here.fails('sign invoice.xml --key key.p12 --passphrase=hunter2', 2, 'ERR_USAGE'), 'hunter2')
  assert.not.match(here.fails(['sign', 'invoice.xml', `--key=${here.read('key.pem')}`], 2, 'ERR_FILE'), 'MII')
})

test('a secret comes from a file or the environment', () => {
  const here = scratch()
  here.write('secret', 'a shared secret')
  const input = here.ok('sign invoice.xml --secret-file secret')
  assert.match(here.ok('verify -', { input, env: { XMLSEAL_SECRET: 'a shared secret' } }), 'shared secret')
  here.write('secret', 'a shared secret\n')
  assert.match(here.fails('verify - --secret-file secret', 1, 'ERR_SIGNATURE_MISMATCH', { input }), 'line break')
})

test('a failure leaves no partial output, and an existing file as it was', () => {
  const here = scratch()
  here.write('cut.xml', `<r>\n${'<a>text</a>'.repeat(100_000)}<b>`)
  here.write('out.xml', 'precious')
  const before = readdirSync(here.folder)
  for (const command of [`sign cut.xml ${KEYS}`, 'c14n cut.xml'])
    for (const flags of ['', '--stream', '-o out.xml', '--stream -o out.xml'])
      assert.match(here.fails(`${command} ${flags}`, 1, 'ERR_XML_MALFORMED'), /line 2, column \d+/)
  assert.is(here.read('out.xml'), 'precious')
  assert.equal(readdirSync(here.folder), before)
})

test('an interrupted run leaves nothing behind', async () => {
  const here = scratch()
  const before = readdirSync(here.folder)
  const child = spawn(process.execPath, [COMMAND, 'c14n', '-', '--stream', '-o', 'out.xml'], { cwd: here.folder })
  // More than a pipe holds, so that the command has started to write once it is all taken.
  await new Promise((done) => child.stdin.write(`<r>${'<a/>'.repeat(500_000)}`, done))
  assert.is(readdirSync(here.folder).length, before.length + 1)
  child.kill('SIGINT')
  assert.equal(await once(child, 'exit'), [null, 'SIGINT'])
  assert.equal(readdirSync(here.folder), before)
})

test('a file can be signed in place, through a link, and keeps its mode', () => {
  const here = scratch()
  chmodSync(here.path('invoice.xml'), 0o640)
  symlinkSync('invoice.xml', here.path('link.xml'))
  here.ok(`sign link.xml ${KEYS} --stream -o link.xml`)
  assert.is(here.read('invoice.xml'), here.read('invoice.signed.xml'))
  assert.is(statSync(here.path('invoice.xml')).mode & 0o777, 0o640)
  assert.ok(lstatSync(here.path('link.xml')).isSymbolicLink())
})

needs(test, 'openssl')('keygen makes a private key and a certificate that sign, and overwrites nothing', () => {
  const here = scratch()
  const example = here.read('key.pem')
  here.fails('keygen', 2, 'ERR_FILE')
  here.fails('keygen --key new.pem', 2, 'ERR_FILE')
  here.fails('keygen --key new.pem --cert missing/new.crt --type ec', 2, 'ERR_FILE')
  assert.is(here.read('key.pem'), example)
  assert.not(readdirSync(here.folder).includes('new.pem'))
  for (const type of ['rsa', 'ec', 'ed25519']) {
    here.ok(`keygen --type ${type} --key ${type}.key --cert ${type}.crt --subject CN=Billing`)
    assert.is(statSync(here.path(`${type}.key`)).mode & 0o777, 0o600)
    run('openssl', ['verify', '-check_ss_sig', '-CAfile', `${type}.crt`, `${type}.crt`], { cwd: here.folder })
    const input = here.ok(`sign invoice.xml --key ${type}.key --cert ${type}.crt`)
    assert.match(here.ok(`verify - --trust ${type}.crt`, { input }), 'CN=Billing')
  }
  assert.match(here.fails('sign invoice.xml --key ec.key --cert cert.pem', 2, 'ERR_KEY'), 'do not belong together')
})

test.run()
