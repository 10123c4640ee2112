import { runSync } from '@xmlseal/digest/internal'
import { needs, refuses } from '@xmlseal/test-support'
import { buildChain, validatePath } from '@xmlseal/x509'
import { PathBudget, validatePathSteps } from '@xmlseal/x509/internal'
import { suite } from 'uvu'
import * as assert from 'uvu/assert'
import { ocsp } from '../authorities.js'
import { ca, crl, family, forged, inDays, newKey } from '../pki.js'

const tests = suite('chains and searches')
const test = needs(tests, 'openssl')

const validateSync = (...args) => runSync(validatePathSteps(...args), (what) => new Error(what))

test('a chain goes as far as signatures hold, and prefers a root', async () => {
  const { root, sub, leaf } = family()
  const chain = async (...certificates) => (await buildChain(leaf.pem, { certificates })).map(({ pem }) => pem)
  const bridge = ca('Bridge')
  const crossed = ca('Root', { issuer: bridge, key: root.key, days: 90 })
  assert.equal(await chain('junk', bridge.pem, crossed.pem, root.pem, ca('Sub').pem, sub.pem), [
    leaf.pem,
    sub.pem,
    root.pem,
  ])
  assert.equal(await chain(bridge.pem, crossed.pem, sub.pem), [leaf.pem, sub.pem, crossed.pem, bridge.pem])
  assert.equal(await chain(root.pem, ca('Sub').pem), [leaf.pem])
})

test('a path with CRLs and OCSP responses is validated without waiting', () => {
  const { root, sub, leaf, trust } = family()
  const status = { crls: crl(root), ocspResponses: ocsp(leaf, sub), requireRevocationStatus: true }
  assert.is(validateSync(leaf.pem, { ...trust, ...status }).length, 3)
})

test('slow keys use up the work sooner, and searches can share it', async () => {
  const { sub, leaf, trust } = family()
  const slow = ca('Sub', { key: newKey('ec', { namedCurve: 'P-521' }) })
  let made = 0
  const copies = ({ pem }) => Array.from({ length: 70 }, () => forged(pem, ++made))
  await refuses(() => validatePath(leaf.pem, { ...trust, certificates: copies(slow) }), 'ERR_LIMIT', /total work/)
  const budget = new PathBudget()
  const search = () => validateSync(leaf.pem, { ...trust, certificates: copies(sub) }, budget)
  await refuses(search, 'ERR_UNTRUSTED')
  await refuses(search, 'ERR_LIMIT', /total work/)
})

test('searches on one budget pay for a signature once', () => {
  const { leaf, trust } = family()
  const budget = new PathBudget()
  for (let count = 0; count < 300; count++) assert.is(validateSync(leaf.pem, trust, budget).length, 3)
})

test('a misspelt restriction is refused, and other unknown options are not', async () => {
  const { leaf, trust } = family()
  const meant = {
    crl: 'crls',
    CRLs: 'crls',
    ocspResponse: 'ocspResponses',
    oscpResponses: 'ocspResponses',
    requireRevokationStatus: 'requireRevocationStatus',
  }
  for (const [given, real] of Object.entries(meant)) {
    await refuses(
      () => validatePath(leaf.pem, { ...trust, [given]: true }),
      'ERR_INVALID_ARGUMENT',
      RegExp(`Write "${real}"`),
    )
  }
  assert.is((await validatePath(leaf.pem, { ...trust, urls: [], crl: 1, crls: [], ocspResponse: undefined })).length, 3)
})

test('the options are read at the call', async () => {
  const { root, sub, leaf } = family()
  const options = {
    anchors: [Buffer.from(root.pem)],
    certificates: [sub.pem],
    at: inDays(1),
    ocspResponses: [ocsp(leaf, sub)],
  }
  const pending = validatePath(leaf.pem, options)
  options.anchors[0].fill(0)
  options.certificates.length = 0
  options.at.setTime(0)
  assert.is((await pending).length, 3)
})

tests.run()
