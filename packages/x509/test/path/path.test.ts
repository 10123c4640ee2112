import { needs, refuses } from '@xmlseal/test-support'
import { validatePath } from '@xmlseal/x509'
import { suite } from 'uvu'
import * as assert from 'uvu/assert'
import { ca, derOf, family, forged, inDays, issue, newKey } from '../pki.js'

const tests = suite('paths')
const test = needs(tests, 'openssl')

const pems = (...certificates) => certificates.map(({ pem }) => pem)
const subjects = async (leaf, options) => (await validatePath(leaf, options)).map(({ subject }) => subject).join(' ')
const untrusted = (leaf, options, message) => refuses(() => validatePath(leaf, options), 'ERR_UNTRUSTED', message)

/** Validates a chain below the root, in which each certificate has these extensions. The last is the leaf. */
function chain(...levels) {
  const { root } = family()
  const made = [root]
  for (const [index, extensions] of levels.entries()) {
    const isLeaf = index === levels.length - 1
    made.push((isLeaf ? issue : ca)(isLeaf ? '/O=Org/CN=Leaf' : `CA${index}`, { issuer: made.at(-1), extensions }))
  }
  return validatePath(made.at(-1).pem, { anchors: root.pem, certificates: pems(...made) })
}

test('a path is built from a pool in any order, past junk', async () => {
  const { root, sub, leaf } = family()
  const certificates = ['junk', Uint8Array.of(0x30, 1, 2), forged(sub.pem), ...pems(ca('Sub'), root, leaf, sub, sub)]
  assert.is(await subjects(leaf.pem, { anchors: pems(ca('Root'), root), certificates }), 'CN=Leaf CN=Sub CN=Root')
  assert.is(await subjects(leaf.pem + sub.pem, { anchors: root.pem }), 'CN=Leaf CN=Sub CN=Root')
})

test('only anchors are trusted', async () => {
  const { root, sub, leaf } = family()
  const certificates = pems(sub, root)
  for (const anchors of [[], undefined]) await untrusted(leaf.pem, { anchors, certificates }, /no trust anchor/)
  await untrusted(leaf.pem, { anchors: ca('Other').pem, certificates }, /CN=Root.*not a trust anchor/)
  await untrusted(leaf.pem, { anchors: ca('Root').pem, certificates: sub.pem }, /CN=Sub.*not signed by the key/)
  await untrusted(leaf.pem, { anchors: root.pem }, /CN=Leaf.*issued by "CN=Sub"/)
  await refuses(() => validatePath(leaf.pem, { anchors: 'root.pem' }), 'ERR_KEY')
})

test('an anchor may be an intermediate CA or the leaf, whose dates still count', async () => {
  const { sub, leaf } = family()
  assert.is(await subjects(leaf.pem, { anchors: sub.pem }), 'CN=Leaf CN=Sub')
  assert.is(await subjects(leaf.pem, { anchors: leaf.pem, requireRevocationStatus: true }), 'CN=Leaf')
  await untrusted(leaf.pem, { anchors: leaf.pem, at: inDays(31) }, /expired/)
  await untrusted(issue('Leaf').pem, { anchors: leaf.pem }, /not signed by the key/)
  await untrusted(issue('Below', { issuer: leaf }).pem, { anchors: leaf.pem }, /CN=Leaf.*not make it a CA/)
})

test('the search backtracks from an expired CA and from CAs that certify each other', async () => {
  const { root, sub, leaf } = family()
  const expired = ca('Sub', { issuer: root, key: sub.key, days: 1 })
  const peer = ca('Peer', { issuer: sub })
  const loop = pems(ca('Sub', { issuer: peer, key: sub.key }), peer)
  const trust = { anchors: root.pem, at: inDays(2) }
  await untrusted(leaf.pem, { ...trust, certificates: loop }, /leads to no trust anchor/)
  await untrusted(leaf.pem, { ...trust, certificates: [...loop, expired.pem] }, /CN=Sub.*expired on/)
  const path = await validatePath(leaf.pem, { ...trust, certificates: [...loop, ...pems(expired, sub)] })
  assert.equal(pems(...path), pems(leaf, sub, root))
})

test('validity includes both of its ends', async () => {
  const { leaf } = family()
  const [{ notBefore, notAfter }] = await validatePath(leaf.pem, { anchors: leaf.pem })
  const at = (date, offset) => ({ anchors: leaf.pem, at: new Date(date.getTime() + offset) })
  for (const trust of [at(notBefore, 0), at(notAfter, 999)]) assert.is(await subjects(leaf.pem, trust), 'CN=Leaf')
  await untrusted(leaf.pem, at(notBefore, -1), /not valid before/)
  await untrusted(leaf.pem, at(notAfter, 1000), /expired on/)
})

test('a version 1 certificate issues only as a root', async () => {
  const root = issue('Old')
  const sub = issue('Sub', { issuer: root })
  assert.is(await subjects(sub.pem, { anchors: root.pem }), 'CN=Sub CN=Old')
  await untrusted(issue('Leaf', { issuer: sub }).pem, { anchors: root.pem, certificates: sub.pem }, /not make it a CA/)
})

const permit = (subtree) => [`nameConstraints=critical,permitted;${subtree}`]
const exclude = (subtree) => [`nameConstraints=critical,excluded;${subtree}`]
const named = (name) => [`subjectAltName=${name}`]
const policy = (id, ...more) => [`certificatePolicies=${id}`, ...more]
const EXPLICIT = 'policyConstraints=requireExplicitPolicy:0'
const MAPPING = 'policyMappings=1.2.1:1.2.2'
const ANY = '2.5.29.32.0'
const CONSTRAINED = /name constraints of "CN=CA0"/
const NO_POLICY = /no certificate policy/

for (const [levels, message] of [
  [[['basicConstraints=CA:false'], []], /CN=CA0.*not make it a CA/],
  [[['keyUsage=cRLSign'], []], /CN=CA0.*lacks keyCertSign/],
  [[['basicConstraints=CA:true,pathlen:1'], [], []]],
  [[['basicConstraints=CA:true,pathlen:0'], [], []], /CN=CA0.*path length constraint of 0/],
  [[['keyUsage=nonRepudiation', '1.2.3=DER:0500', 'extendedKeyUsage=critical,timeStamping']]],
  [[['1.3.6.1.5.5.7.1.3=critical,DER:300a3008060604008e460101']]],
  [[['keyUsage=keyEncipherment']], /CN=Leaf.*not for signing/],
  [[['1.2.3=critical,DER:0500'], []], /CN=CA0.*critical extension 1\.2\.3/],
  [[['nameConstraints=DER:0500'], []], /CN=CA0.*malformed nameConstraints/],
  [[[...permit('dirName:base'), '[base]', 'O=ORG'], []]],
  [[[...permit('dirName:base'), '[base]', 'O=Or'], []], CONSTRAINED],
  [[permit('DNS:example.com'), [], named('DNS:a.EXAMPLE.com,email:a@other.test')]],
  [[permit('DNS:example.com'), [], named('DNS:badexample.com')], CONSTRAINED],
  [[exclude('DNS:a.example.com'), named('DNS:a.example.com.')], CONSTRAINED],
  [[exclude('DNS:a.example.com'), named('DNS:*.example.com')], CONSTRAINED],
  [[permit('email:.example.com'), named('email:a@b.example.com')]],
  [[permit('email:example.com'), named('email:a@b.example.com')], CONSTRAINED],
  [[permit('email:a@example.com'), named('email:b@example.com')], CONSTRAINED],
  [[permit('URI:example.com'), named('URI:https://user@example.com:8443/a')]],
  [[permit('URI:example.com'), named('URI:https://example.com@other.test/')], CONSTRAINED],
  [[exclude('URI:example.com'), named('URI:urn:example:a')], CONSTRAINED],
  [[permit('IP:192.0.2.0/255.255.255.0'), named('IP:192.0.2.7')]],
  [[permit('IP:192.0.2.0/255.255.255.0'), named('IP:192.0.3.7')], CONSTRAINED],
  [[permit('IP:192.0.2.0/255.255.255.0'), named('IP:2001:db8::1')], CONSTRAINED],
  [[exclude('RID:1.2.3'), named('RID:1.2.4')], CONSTRAINED],
  [[permit('DNS:example.com'), named('otherName:1.3.6.1.4.1.311.20.2.3;UTF8:a@b')]],
  [[policy('1.2.1'), policy('1.2.2')]],
  [[policy('1.2.1', EXPLICIT), policy('1.2.2')], NO_POLICY],
  [[policy('1.2.1', EXPLICIT, MAPPING), policy('1.2.2')]],
  [[policy('1.2.1', EXPLICIT, MAPPING), policy('1.2.1')], NO_POLICY],
  [[policy('1.2.1', `${EXPLICIT},inhibitPolicyMapping:0`), policy('1.2.1', MAPPING), policy('1.2.2')], NO_POLICY],
  [[policy('1.2.1', EXPLICIT), policy(ANY)]],
  [[policy('1.2.1', EXPLICIT, 'inhibitAnyPolicy=0'), policy(ANY)], NO_POLICY],
  [[policy(ANY, `policyMappings=${ANY}:1.2.2`), []], /anyPolicy/],
]) {
  test(`${message ? 'refuses' : 'accepts'} ${JSON.stringify(levels)}`, async () => {
    if (message) await refuses(() => chain(...levels), 'ERR_UNTRUSTED', message)
    else assert.is((await chain(...levels)).length, levels.length + 1)
  })
}

test("an anchor's own constraints hold, also for an address in the subject", async () => {
  const root = ca('Root', { extensions: permit('email:example.com') })
  const leaf = issue('/CN=Leaf/emailAddress=a@other.test', { issuer: root })
  await untrusted(leaf.pem, { anchors: root.pem }, /rfc822Name "a@other.test"/)
})

test('an extension that is there twice is refused', async () => {
  const der = derOf(issue('Leaf', { extensions: ['keyUsage=digitalSignature', '2.5.29.99=DER:03020520'] }).pem)
  der[der.indexOf(Buffer.from('0603551d63', 'hex')) + 4] = 15
  await untrusted(der, { anchors: der }, /two keyUsage extensions/)
})

test('work is bounded', async () => {
  const { sub, leaf, trust } = family()
  const limited = (certificates, message) =>
    refuses(() => validatePath(leaf.pem, { ...trust, certificates }), 'ERR_LIMIT', message)
  await limited(
    Array.from({ length: 255 }, (_, index) => forged(sub.pem, index + 1)),
    /200 signature checks/,
  )
  await limited(Array(1001).fill(sub.pem), /1000 candidate issuers/)
  await refuses(() => chain(...Array(16).fill([])), 'ERR_LIMIT', /16 certificates/)
  const many = (name) => Array.from({ length: 1100 }, (_, index) => `${name}${index}.test`).join()
  await refuses(
    () => chain([`nameConstraints=${many('excluded;DNS:a')}`], named(many('DNS:b'))),
    'ERR_LIMIT',
    /name comparisons/,
  )
})

test('a key that cannot sign is named', async () => {
  const { root } = family()
  const leaf = issue('Leaf', { issuer: root, key: newKey('ec', { namedCurve: 'wap-wsg-idm-ecid-wtls8' }) })
  await refuses(
    () => validatePath(leaf.pem, { anchors: root.pem }),
    'ERR_UNSUPPORTED',
    /CN=Leaf.*key that cannot be used/,
  )
})

test('options of the wrong type are refused', async () => {
  const { leaf, trust } = family()
  for (const wrong of [{ at: '2020' }, { at: new Date('x') }, { allow: 'legacy' }, { requireRevocationStatus: 1 }]) {
    await refuses(() => validatePath(leaf.pem, { ...trust, ...wrong }), 'ERR_INVALID_ARGUMENT')
  }
})

tests.run()
