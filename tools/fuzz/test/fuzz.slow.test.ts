import { readdirSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { needs } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { fuzz } from '../src/fuzz.js'

function fuzzPlanted(start) {
  process.env.PLANTED = start
  return fuzz(fileURLToPath(new URL('planted.ts', import.meta.url)), { seconds: 300, seed: 1, maxFaults: 1 })
}

test('an uncoded exception is found by following coverage', async () => {
  const { faults, corpusSize, branches } = await fuzzPlanted('t...')
  assert.match(faults[0].description, /^TypeError/)
  assert.match(Buffer.from(faults[0].input).toString(), /^tAz9/)
  assert.ok(corpusSize > 2)
  const [{ reached, all }] = branches.values()
  assert.ok(reached > 3 && reached < all)
})

test("an error with one of Node's codes is a fault", async () => {
  assert.match((await fuzzPlanted('nAz9')).faults[0].description, /^RangeError \[ERR_OUT_OF_RANGE/)
})

test('a hang is ended, and its input kept', async () => {
  const [{ description, input }] = (await fuzzPlanted('hAz9')).faults
  assert.match(description, /hang/)
  assert.is(Buffer.from(input).toString(), 'hAz9')
})

needs(test, 'openssl')('each target runs on its seeds', async () => {
  const packages = new URL('../../../packages/', import.meta.url)
  const files = readdirSync(packages).flatMap((name) =>
    readdirSync(new URL(`${name}/src/`, packages), { recursive: true }).map((path) => `${name}/src/${path}`),
  )
  const folder = new URL('../src/targets/', import.meta.url)
  for (const file of readdirSync(folder)) {
    const { seeds, run, sources } = await import(new URL(file, folder).href)
    assert.ok(
      files.some((path) => sources.test(path)),
      `${file} names no source file`,
    )
    const inputs = await seeds()
    assert.ok(inputs.length > 0, file)
    for (const input of inputs) await run(new Uint8Array(input))
  }
})

test.run()
