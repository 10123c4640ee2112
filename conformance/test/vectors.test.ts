import { join } from 'node:path'
import { needs, VECTORS } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { type Check, runChecks } from '../src/check.js'
import { packageChecks } from '../src/package-checks.js'
import { failures } from '../src/report.js'
import { OWN_VECTORS, Vectors } from '../src/vectors.js'

/** The counts keep a check from passing by not being run. */
const PUBLIC_COUNTS = {
  'signature cases': 288,
  'trust in the signer': 22,
  manifests: 14,
  'C14N cases': 116,
  'dot segments': 64,
  'XML well-formedness': 1420,
  'XML cases in canonical form': 327,
  'trusted paths': 73,
  'trusted paths that may be refused as unsupported': 15,
  'untrusted paths': 115,
  'canonical SignedInfo': 16,
  'octets of a reference': 323,
  'digest values': 323,
  'signature values': 285,
  'key lookups': 129,
  'distinguished names': 39,
  'XAdES cases': 50,
}

test('every package passes its share of our own vectors', async () => {
  const results = await runChecks(packageChecks(new Vectors(OWN_VECTORS)))
  assert.equal(failures(results), [])
  assert.is(new Set(results.flatMap(({ packages }) => packages)).size, 10)
})

let checks: Check[] | undefined
for (const [kind, count] of Object.entries(PUBLIC_COUNTS))
  needs(test, join(VECTORS, 'cases.json'))(`${kind}: ${count} of ${count}`, async () => {
    checks ??= [...packageChecks(new Vectors(VECTORS))]
    const results = await runChecks(checks.filter((check) => check.kind === kind))
    assert.equal(failures(results), [])
    assert.is(results.length, count)
  })

test.run()
