import { join } from 'node:path'
import { needs, ROOT, run } from '@xmlseal/test-support'
import { build } from 'esbuild'
import { test } from 'uvu'
import * as assert from 'uvu/assert'

for (const name of [
  'methods/methods',
  'import/public-keys',
  'import/private-keys',
  'import/signers',
  'import/crypto-keys',
  'import/mutations',
  'formats/containers.slow',
  'formats/jwk',
  'ciphers/ciphers',
]) {
  needs(test, 'openssl')(`${name} on WebCrypto`, () => {
    const options = [
      '--conditions=workerd',
      '--conditions=@xmlseal/source',
      '--import',
      './tools/test-runner/from-source.js',
    ]
    const output = run(process.execPath, [...options, `packages/keys/test/${name}.test.ts`], { cwd: ROOT })
    assert.match(output.toString(), /Total: +([1-9]\d*)\b[\s\S]*Passed: +\1\b/)
  })
}

test('a browser bundle needs no node: module, and loads the ciphers only on demand', async () => {
  const { metafile } = await build({
    entryPoints: [join(ROOT, 'packages/keys/src/index.ts')],
    conditions: ['@xmlseal/source'],
    platform: 'browser',
    format: 'esm',
    bundle: true,
    splitting: true,
    outdir: 'unwritten',
    write: false,
    metafile: true,
  })
  const chunkOf = (file) =>
    Object.values(metafile.outputs).find(({ inputs }) => Object.keys(inputs).some((input) => input.endsWith(file)))
  assert.ok(chunkOf('platform/signatures-web.ts'))
  assert.match(chunkOf('ciphers-web.ts').entryPoint, 'encrypted-key.ts')
})

test.run()
