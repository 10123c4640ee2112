import { needs, refuses } from '@xmlseal/test-support'
import { readCrls, validatePath } from '@xmlseal/x509'
import { suite } from 'uvu'
import * as assert from 'uvu/assert'
import { ca, crl, derOf, family, forged, inDays, issue, once } from '../pki.js'

const tests = suite('revocation')
const test = needs(tests, 'openssl')

const rootCrl = once(() => crl(family().root))

function validate(crls, { leaf = family().leaf, others = [], ...options } = {}) {
  const { root, sub } = family()
  const certificates = [sub, ...others].map(({ pem }) => pem)
  return validatePath(leaf.pem, { anchors: root.pem, certificates, crls: [rootCrl(), ...crls], ...options })
}

const required = (options) => ({ ...options, requireRevocationStatus: true })
const good = async (crls, options) => assert.is((await validate(crls, required(options))).length, 3)
const revoked = (crls, options, message) => refuses(() => validate(crls, options), 'ERR_REVOKED', message)

/** Refused when the status is required, and only then. */
async function unknown(crls, message, options) {
  assert.is((await validate(crls, options)).length, 3)
  await refuses(() => validate(crls, required(options)), 'ERR_UNTRUSTED', message)
}

const scope = (...fields) => ({ extensions: ['issuingDistributionPoint=critical,@point', '[point]', ...fields] })

test('a listed leaf or CA is revoked, in whatever form the CRL comes', async () => {
  const { root, sub, leaf } = family()
  const listing = crl(sub, [root, leaf])
  for (const form of [listing, derOf(listing), rootCrl() + listing, readCrls(listing)[0]]) {
    await revoked([form], {}, /CN=Leaf.*revoked on.*keyCompromise.*CN=Sub/)
  }
  await revoked([crl(root, [sub])], {}, /^The certificate "CN=Sub"/)
  await good([crl(sub, [sub]), crl(root, [leaf])])
})

test('serials are compared whole', async () => {
  const { sub, leaf } = family()
  await good([crl(sub, [{ serial: 2 ** 36 + leaf.serial }])])
  const long = issue('Long', { issuer: sub, serial: 2n ** 159n + 5n })
  await revoked([crl(sub, [long])], { leaf: long })
})

test('a revocation counts from its date, whenever the CRL was issued', async () => {
  const { sub, leaf } = family()
  const later = crl(sub, [leaf], { revokedOn: 3, from: 5 })
  await good([later, crl(sub)], { at: inDays(2) })
  await revoked([later], { at: inDays(4) })
  await revoked([crl(sub, [leaf], { revokedOn: -9, from: -9, until: -8 })])
})

test('only a current, authentic, complete CRL gives the status', async () => {
  const { sub } = family()
  await unknown([], /CN=Leaf.*unknown revocation status.*CN=Sub/)
  await unknown([crl(sub, [], { from: -3, until: -2 })], /out of date/)
  await unknown([crl(sub, [], { from: 1 })], /issued after/)
  await unknown([forged(crl(sub))], /not signed by a trusted key/)
  await unknown([crl(sub, [], { extensions: ['1.2.3=critical,DER:0500'] })], /critical extension 1\.2\.3/)
  await unknown([crl(sub, [], { extensions: ['2.5.29.27=critical,DER:020101'] })], /delta/)
  await refuses(() => validate([], required({ crls: crl(sub) })), 'ERR_UNTRUSTED', /^The certificate "CN=Sub"/)
})

test('a forged CRL neither revokes nor vouches, and nothing hides a revocation', async () => {
  const { sub, leaf } = family()
  const impostor = ca('Sub')
  const others = [impostor]
  await good([crl(impostor, [leaf]), crl(sub)], { others })
  await unknown([crl(impostor)], /not signed by a trusted key/, { others })
  const listing = crl(sub, [leaf], { from: -2 })
  const brokenEntry = derOf(listing)
  brokenEntry[brokenEntry.indexOf(Buffer.from('0603551d15', 'hex'))] = 4
  await revoked(['junk', brokenEntry, crl(impostor), forged(listing), crl(sub), listing], required({ others }))
  const flood = Array.from({ length: 255 }, (_, index) => forged(listing, index + 1))
  await refuses(() => validate([...flood, listing]), 'ERR_LIMIT')
})

test('a CRL that cannot be read is an error', async () => {
  const cut = derOf(crl(family().sub)).subarray(0, -1)
  for (const input of [cut, 'junk', family().leaf.pem, 7]) {
    await refuses(() => validate([input]), 'ERR_UNTRUSTED', /CRL.*cannot be read/)
  }
})

test('a hold ends with a later CRL, and with no other', async () => {
  const { sub, leaf } = family()
  const hold = crl(sub, [leaf], { reason: 'certificateHold', from: -2, number: 2 })
  const delta = (base) =>
    crl(sub, [leaf], { reason: 'removeFromCRL', extensions: [`2.5.29.27=critical,DER:02010${base}`] })
  await good([hold, crl(sub)])
  await good([hold, delta(2)])
  for (const other of [crl(sub, [], { from: -3 }), forged(crl(sub)), delta(3), crl(sub, [], scope('onlyCA=TRUE'))]) {
    await revoked([other, hold], {}, /certificateHold/)
  }
})

test('a CRL vouches only within its scope', async () => {
  const { sub } = family()
  await good([crl(sub, [], scope('onlyuser=TRUE'))])
  await unknown([crl(sub, [], scope('onlyCA=TRUE'))], /No CRL/)
  const leaf = issue('Leaf', { issuer: sub, extensions: ['crlDistributionPoints=URI:http://crl.test/1'] })
  await good([crl(sub, [], scope('fullname=URI:http://crl.test/1'))], { leaf })
  await unknown([crl(sub, [], scope('fullname=URI:http://crl.test/2'))], /No CRL/, { leaf })
  const some = crl(sub, [], scope('onlysomereasons=keyCompromise,CACompromise,affiliationChanged,superseded'))
  const rest = crl(
    sub,
    [],
    scope('onlysomereasons=cessationOfOperation,certificateHold,privilegeWithdrawn,AACompromise'),
  )
  await unknown([some], /only some reasons/)
  await good([some, rest])
})

test('a separate CRL key must be certified for that, and not be revoked', async () => {
  const { root, leaf } = family()
  const signer = issue('Sub', { issuer: root, extensions: ['keyUsage=cRLSign'] })
  const others = [signer]
  await good([crl(signer)], { others })
  await revoked([crl(signer, [leaf])], { others })
  await unknown([crl(signer), crl(root, [signer])], /not signed by a trusted key/, { others })
  const namesake = issue('Sub', { issuer: root })
  await unknown([crl(namesake)], /not signed by a trusted key/, { others: [namesake] })
})

test('a CA without cRLSign cannot vouch', async () => {
  const sub = ca('NoCrl', { issuer: family().root, extensions: ['keyUsage=keyCertSign'] })
  await unknown([crl(sub)], /lacks cRLSign/, { leaf: issue('Leaf', { issuer: sub }), others: [sub] })
})

test('an anchor without cRLSign cannot vouch either, but can revoke', async () => {
  const root = ca('NoCrl', { extensions: ['keyUsage=keyCertSign'] })
  const leaf = issue('Leaf', { issuer: root })
  await refuses(() => validate([crl(root)], required({ leaf, anchors: root.pem })), 'ERR_UNTRUSTED', /lacks cRLSign/)
  await revoked([crl(root, [leaf])], { leaf, anchors: root.pem })
})

test('an indirect CRL vouches for the certificates that name its issuer', async () => {
  const { root, sub } = family()
  const others = [issue('Lists', { issuer: root, extensions: ['keyUsage=cRLSign'] })]
  const extensions = ['crlDistributionPoints=point', '[point]', 'CRLissuer=dirName:lists', '[lists]', 'CN=Lists']
  const leaf = issue('Leaf', { issuer: sub, extensions })
  // Its entries are its own issuer's until one says otherwise.
  const indirect = crl(others[0], [leaf], scope('indirectCRL=TRUE'))
  await good([indirect], { leaf, others })
  await unknown([indirect], /No CRL/, { others })
  await unknown([crl(others[0])], /No CRL/, { leaf, others })
})

tests.run()
