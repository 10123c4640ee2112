// The limits that are lower for explain than for verify.
import { explain, sign } from '@xmlseal/dsig-core'
import { refuses } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'

const secret = 'secret'
const outcomeOf = async (xml, options) => {
  const [{ status, problem }] = (await explain(xml, options)).signatures[0].digests
  return problem?.code ?? status
}

test("output that swells is cut short, unless a given key signed it or the caller's limit allows it", async () => {
  const xml = await sign(`<r xmlns:p="u:${'x'.repeat(9_000)}">${'<p:a/>'.repeat(1_300)}</r>`, { secret })
  assert.is(await outcomeOf(xml), 'ERR_LIMIT')
  assert.is(await outcomeOf(xml, { secret: 'another' }), 'ERR_LIMIT')
  assert.is(await outcomeOf(xml, { secret }), 'matches')
  assert.is(await outcomeOf(xml, { limits: { outputRatio: 32 } }), 'matches')
})

test('entities may add less', async () => {
  const signed = await sign('<r>§</r>', { secret })
  const xml = `<!DOCTYPE r [<!ENTITY e "${'x'.repeat(10_000)}">]>${signed.replace('§', '&e;'.repeat(110))}`
  await refuses(() => explain(xml), 'ERR_LIMIT', /entityExpansion/)
  assert.is((await explain(xml, { limits: { entityExpansion: 2e6 } })).signatures[0].digests[0].status, 'differs')
})

test('each reference to an ambiguous id is refused', async () => {
  const xml = await sign('<r><a Id="a"/></r>', { secret, references: [{ uri: '#a' }, { uri: '#a' }] })
  const [{ digests }] = (await explain(xml.replace('<a Id="a"/>', '$&$&$&'))).signatures
  assert.equal(
    digests.map(({ problem }) => problem.code),
    ['ERR_AMBIGUOUS_ID', 'ERR_AMBIGUOUS_ID'],
  )
})

test.run()
