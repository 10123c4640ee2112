import { createRequire } from 'node:module'
import { fileURLToPath } from 'node:url'
import { compileFunction, createContext, runInContext } from 'node:vm'
import { needs } from '@xmlseal/test-support'
import { build } from 'esbuild'
import { suite } from 'uvu'
import * as assert from 'uvu/assert'
import { ocsp, reply } from './authorities.js'
import { crl, derOf, family, file, openssl } from './pki.js'

const tests = suite('loading')

const bundle = (options) =>
  build({
    entryPoints: [fileURLToPath(new URL('../src/index.ts', import.meta.url))],
    bundle: true,
    write: false,
    platform: 'node',
    conditions: ['@xmlseal/source'],
    ...options,
  })

tests('pkijs, asn1js and node-forge are loaded only on demand', async () => {
  const { inputs } = (await bundle({ metafile: true })).metafile
  const isLibrary = (path) => /node_modules\/(pkijs|asn1js|node-forge)\//.test(path)
  const loaded = new Set(
    Object.keys(inputs).filter((path) => path.endsWith('x509/src/index.ts') || path === 'src/index.ts'),
  )
  for (const path of loaded) {
    for (const next of inputs[path]?.imports ?? []) if (next.kind !== 'dynamic-import') loaded.add(next.path)
  }
  assert.ok(loaded.size > 40 && Object.keys(inputs).some(isLibrary))
  assert.equal([...loaded].filter(isLibrary), [])
})

tests('a bundle for a platform that is neither Node nor a browser needs no module of Node', async () => {
  const { metafile } = await bundle({ platform: 'neutral', mainFields: ['module', 'main'], metafile: true })
  assert.equal(Object.values(metafile.outputs)[0].imports, [])
})

needs(tests, 'openssl')(
  'the package works in another realm than its arguments and node:crypto, as under Jest',
  async () => {
    const [{ text }] = (await bundle({ format: 'cjs' })).outputFiles
    const parsingContext = createContext({
      process,
      Buffer,
      crypto,
      TextDecoder,
      TextEncoder,
      atob,
      btoa,
      setImmediate,
    })
    runInContext('globalThis.global = globalThis', parsingContext)
    const module = { exports: {} }
    compileFunction(text, ['module', 'require'], { parsingContext })(module, createRequire(import.meta.url))
    const x509 = module.exports

    const { root, sub, leaf, trust } = family()
    const status = { crls: [derOf(crl(root))], ocspResponses: [ocsp(leaf, sub)], requireRevocationStatus: true }
    assert.is((await x509.validatePath(derOf(leaf.pem), { ...trust, ...status, at: new Date() })).length, 3)
    const data = Buffer.from('data')
    const timestamp = await x509.requestTimestamp(data, async (request) => reply(request))
    assert.is((await x509.validateTimestamp(timestamp, { ...trust, data })).length, 3)
    for (const args of [[], ['-legacy']]) {
      const store = openssl(
        'pkcs12',
        '-export',
        '-inkey',
        leaf.key,
        '-in',
        leaf.path,
        '-passout',
        `file:${file('a')}`,
        ...args,
      )
      const { key } = await x509.readPkcs12(store, { passphrase: Buffer.from('a') })
      assert.is(
        (await x509.createSelfSignedCertificate(key, { subject: 'CN=a', notBefore: new Date() })).subject,
        'CN=a',
      )
    }
  },
)

tests.run()
