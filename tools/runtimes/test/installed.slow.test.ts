// The command and the libraries, as they were built here, on the oldest and the newest supported Node.
import { spawnSync } from 'node:child_process'
import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { needs, ROOT, temporaryFolder } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { entriesOf, readManifest, readPackages } from '../../checks/src/packages.js'
import { installed } from '../src/runtimes.js'

const COMMAND = join(ROOT, 'packages/cli/dist/xmlseal.cjs')
const OLDEST = ['20.19', '22.12']

function examples() {
  const folder = temporaryFolder()
  cpSync(join(ROOT, 'docs/examples'), folder, { recursive: true })
  return folder
}

/** Requires this status, and nothing on standard error when it is 0. */
function quietly(program, args, cwd, expected = 0) {
  const { status, stdout, stderr } = spawnSync(program, args, { cwd, encoding: 'utf8' })
  assert.is(status, expected, `${args.join(' ')}\n${stderr}`)
  if (expected === 0) assert.is(stderr, '')
  return stdout
}

const specifiers = readPackages()
  .flatMap(entriesOf)
  .map(({ specifier }) => specifier)
// It runs in the checkout, because Node keeps some warnings back for code under node_modules.
const LIBRARIES = `
  import { readFileSync } from 'node:fs'
  import { createPublicKey } from 'node:crypto'
  import { createRequire } from 'node:module'
  import { sign, verify } from '@xmlseal/dsig-core'

  const require = createRequire(process.cwd() + '/')
  for (const specifier of ${JSON.stringify(specifiers)}) {
    const [required, imported] = [require(specifier), await import(specifier)]
    for (const name in required) if (required[name] !== imported[name]) throw new Error(specifier + ' has two copies')
  }
  const [key, certificate] = ['key', 'cert'].map((name) => readFileSync('docs/examples/' + name + '.pem', 'utf8'))
  const rsa = { name: 'RSASSA-PKCS1-v1_5', hash: 'SHA-256' }
  const pkcs8 = Buffer.from(key.replace(/-----.*/g, ''), 'base64')
  const hidden = await crypto.subtle.importKey('pkcs8', pkcs8, rsa, false, ['sign'])
  const signed = await sign('<a/>', { key: hidden, certificates: certificate })
  const jwk = createPublicKey(key).export({ format: 'jwk' })
  for (const extractable of [true, false]) {
    const key = await crypto.subtle.importKey('jwk', jwk, rsa, extractable, ['verify'])
    // Not every runtime can use a public key that is not extractable. None may warn of it.
    await verify(signed, { key }).catch((error) => { if (extractable || error.code !== 'ERR_KEY') throw error })
  }
  console.log((await verify(signed, { trust: { anchors: certificate } })).coversDocument)`

test('the oldest versions that are tested are those in engines', () => {
  const { engines } = readManifest(ROOT)
  assert.equal(engines.node.match(/\d+\.\d+(?=\.0)/g), OLDEST)
  const { dependencies } = readManifest(join(ROOT, 'tools/runtimes/programs'))
  for (const version of OLDEST) assert.is(dependencies[`node-${version}`], `npm:node@${version}.0`)
})

for (const version of [...OLDEST, '24']) {
  const node = installed(`node-${version}/bin/node`)

  needs(
    test,
    node,
    COMMAND,
  )(`the command runs on Node ${version}, with no warning`, () => {
    const folder = examples()
    const xmlseal = (line, status?) => quietly(node, [COMMAND, ...line.split(' ')], folder, status)
    xmlseal('sign invoice.xml --key key.pem --cert cert.pem --output signed.xml')
    assert.match(xmlseal('verify signed.xml --trust cert.pem'), 'valid')
    assert.match(xmlseal('verify signed.xml --key cert.pem --stream'), 'valid')
    assert.match(xmlseal('verify signed.xml invoice.signed.xml --key cert.pem'), 'invoice.signed.xml')
    assert.match(xmlseal('explain signed.xml --key cert.pem'), 'invoices.example.org')
    assert.match(xmlseal('c14n invoice.xml'), /^</)
    xmlseal('verify invoice.xml --key cert.pem', 1)
  })

  needs(
    test,
    node,
    COMMAND,
  )(`import and require give one copy on Node ${version}, with no warning`, () =>
    assert.is(quietly(node, ['--input-type=module', '-e', LIBRARIES], ROOT), 'true\n'),
  )
}

test.run()
