// The flags for signatures whose shape a receiver fixes, and the warnings of `sign`.
import { needs, run } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { scratch, TEMPLATE } from '../command.js'

const KEYS = '--key key.pem --cert cert.pem'
const LOCAL = ['--enabled-reference-uris', 'empty,same-doc']

const transformsIn = (xml) => [...xml.matchAll(/Transform Algorithm="[^"]*[/#]([^"]+)"/g)].map((match) => match[1])

needs(
  test,
  'xmlsec1',
  'openssl',
)('the flags make an invoice with fixed transforms and one certificate', () => {
  const { ok, read, write, folder } = scratch()
  const openssl = (line) => run('openssl', line.split(' '), { cwd: folder })
  openssl('req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=Root -keyout ca.key -out ca.crt')
  openssl('req -x509 -key key.pem -subj /CN=Billing -CA ca.crt -CAkey ca.key -out leaf.crt')
  write('in.xml', '<NFe><inf Id="n1"/></NFe>')
  const shape = '--transform enveloped --transform 1.0 --key-info leaf --key-info-id k1 --base64-line-length 76'
  ok(`sign in.xml --key key.pem --cert leaf.crt --cert ca.crt --target #n1 --parent /NFe ${shape} -o out.xml`)
  const signed = read('out.xml')
  assert.equal(transformsIn(signed), ['enveloped-signature', 'REC-xml-c14n-20010315'])
  assert.is(signed.match(/<ds:X509Certificate>/g).length, 1)
  assert.match(signed, '<ds:KeyInfo Id="k1">')
  assert.match(signed, /<ds:SignatureValue>[^\n]{76}\n/)
  run('xmlsec1', ['--verify', '--trusted-pem', 'ca.crt', '--id-attr:Id', 'inf', ...LOCAL, 'out.xml'], { cwd: folder })
})

test('--transform applies to the file itself, in each form that has a reference to it', () => {
  const { ok, fails, write } = scratch()
  for (const stream of ['', '--stream']) {
    const input = ok(
      `sign invoice.xml ${KEYS} --transform enveloped --transform exclusive --inclusive-prefixes a ${stream}`,
    )
    assert.match(input, /xml-exc-c14n#"><[^>]*PrefixList="a"\/><\/ds:Transform>/)
    ok('verify - --key cert.pem', { input })
  }
  write('data.b64', 'dGVh')
  const input = ok(`sign data.b64 ${KEYS} --form detached --transform base64`)
  assert.is(ok('verify - --key cert.pem --folder . -o -', { input }), 'tea')
  fails(`sign invoice.xml ${KEYS} --transform constructor`, 2, 'ERR_USAGE')
})

test('--signature-element signs and verifies under another name', () => {
  const { ok, fails } = scratch()
  const flag = '--signature-element {urn:org:ebics:H005}AuthSignature'
  const input = ok(`sign invoice.xml ${KEYS} ${flag}`)
  ok(`verify - --key cert.pem ${flag}`, { input })
  fails('verify - --key cert.pem', 1, 'ERR_SIGNATURE_MISSING', { input })
})

needs(test, 'xmlsec1')('--template fills what xmlsec1 fills, and without it there is a warning', () => {
  const { xmlseal, ok, fails, write, folder } = scratch()
  write('template.xml', TEMPLATE)
  const filled = xmlseal(`sign template.xml --template ${KEYS}`)
  assert.equal([filled.status, filled.err], [0, ''])
  const theirs = run('xmlsec1', ['--sign', '--privkey-pem', 'key.pem', ...LOCAL, 'template.xml'], { cwd: folder })
  const valueIn = (xml) => /<SignatureValue>([^<]+)/.exec(xml)[1]
  assert.is(valueIn(filled.out), valueIn(String(theirs)))
  ok('verify - --key cert.pem', { input: filled.out })
  fails(`sign template.xml --template ${KEYS} --digest sha512`, 2, 'ERR_USAGE')
  for (const stream of ['', '--stream']) {
    const { status, err } = xmlseal(`sign template.xml ${KEYS} ${stream}`)
    assert.is(status, 0)
    assert.match(err, /^warning: .*empty Signature.*--template\.\n$/)
  }
})

test('a warning says when the new signature breaks one that was there, and only then', () => {
  const { xmlseal, ok, read } = scratch()
  const warningFor = (input, flags = '') => {
    const { status, err } = xmlseal(`sign - ${KEYS} ${flags}`, { input })
    assert.is(status, 0, err)
    return err
  }
  const whole = read('invoice.signed.xml')
  const part = ok(`sign - ${KEYS} --target #a`, { input: '<r><a Id="a"/></r>' })
  for (const stream of ['', '--stream']) {
    assert.match(warningFor(whole, stream), /^warning: .*breaks the one at \/Invoice\/ds:Signature/)
    assert.is(warningFor(part, stream), '')
  }
  assert.is(warningFor(whole, '--form detached'), '')
  assert.is(warningFor(whole.replace('102.00', '1.00')), '')
})

test('XPath may use a prefix that has one meaning in the document', () => {
  const { ok, fails } = scratch()
  assert.is(ok('c14n - --xpath //p:a', { input: '<r><p:a xmlns:p="urn:p"/></r>' }), '<p:a></p:a>')
  const input = '<r><p:a xmlns:p="urn:p"/><p:a xmlns:p="urn:q"/></r>'
  fails('c14n - --xpath //p:a', 2, 'ERR_XPATH', { input })
  assert.match(fails(`sign - ${KEYS} --target //p:a`, 2, 'ERR_INVALID_ARGUMENT', { input }), '--ns')
})

test.run()
