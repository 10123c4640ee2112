// xml-crypto's five large dependents, unchanged from the registry, in projects outside the checkout. Each project has
// the line that the manual gives for its package manager.
import { cpSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { needs, ROOT, run, temporaryFolder } from '@xmlseal/test-support'
import { template, xmlsecSign, xmlsecVerify } from '@xmlseal/test-support/peers'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { succeed, tool } from '../../checks/test/outside.js'

const DEPENDENTS = {
  '@node-saml/node-saml': '5.2.0',
  samlify: '2.15.1',
  soap: '1.14.0',
  'saml2-js': '4.0.4',
  '@boxyhq/saml20': '1.15.2',
}
const SAML2_TEST_TOOLS = { coffeescript: '1.12.7', mocha: '8.4.0' }
const TARBALL = 'xmlseal-xml-crypto-compat.tgz'
const DSIG = 'http://www.w3.org/2000/09/xmldsig#'
const SAML = 'urn:oasis:names:tc:SAML:2.0'

const read = (path) => readFileSync(join(ROOT, path), 'utf8')
const [key, certificate] = ['key.pem', 'cert.pem'].map((name) => read(`docs/examples/${name}`))

const packed = temporaryFolder()
succeed(join(ROOT, 'packages/xml-crypto-compat'), tool('pnpm'), 'pack', '--out', join(packed, TARBALL))

const INSTALL = {
  npm: () => ['npm', 'install'],
  pnpm: () => [tool('pnpm'), 'install', '--no-frozen-lockfile'],
  Yarn: () => [
    ...[join(ROOT, 'tools/dependents/node_modules/.bin/yarn'), 'install', '--non-interactive', '--ignore-engines'],
    // Yarn alone stops at a package that asks for a newer Node, as the dependents' sax does.
    // It also has a default registry of its own, and would keep an earlier tarball of the same version in its cache.
    ...['--registry', succeed(ROOT, 'npm', 'config', 'get', 'registry').trim(), '--cache-folder', temporaryFolder()],
  ],
}

function install(manager, more = {}) {
  const folder = temporaryFolder()
  const [, line] = new RegExp(`^\\| ${manager} \\| \`(.*)\` \\|$`, 'm').exec(
    read('docs/integration/from-xml-crypto.md'),
  )
  const manifest = { private: true, dependencies: { ...DEPENDENTS, ...more }, ...JSON.parse(`{${line}}`) }
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest))
  cpSync(join(packed, TARBALL), join(folder, TARBALL))
  cpSync(join(ROOT, 'tools/dependents/project'), folder, { recursive: true })
  succeed(folder, ...INSTALL[manager](), '--ignore-scripts')
  return folder
}

function login(method, digest) {
  const [earlier, later] = [-1, 1].map((hours) => new Date(Date.now() + hours * 3_600_000).toISOString())
  const signature = template({
    method,
    references: [{ uri: '#_a', digest }],
    rest: '<ds:KeyInfo><ds:X509Data/></ds:KeyInfo>',
  })
  const issuer = '<saml:Issuer>https://idp.example.org</saml:Issuer>'
  const xml = `<samlp:Response xmlns:samlp="${SAML}:protocol" xmlns:saml="${SAML}:assertion" ID="_r" Version="2.0" IssueInstant="${earlier}" InResponseTo="_q" Destination="https://sp.example.org/acs">
  ${issuer}<samlp:Status><samlp:StatusCode Value="${SAML}:status:Success"/></samlp:Status>
  <saml:Assertion ID="_a" Version="2.0" IssueInstant="${earlier}">${issuer}${signature}
    <saml:Subject><saml:NameID>zoë</saml:NameID><saml:SubjectConfirmation Method="${SAML}:cm:bearer">
      <saml:SubjectConfirmationData NotOnOrAfter="${later}" InResponseTo="_q" Recipient="https://sp.example.org/acs"/>
    </saml:SubjectConfirmation></saml:Subject>
    <saml:Conditions NotBefore="${earlier}" NotOnOrAfter="${later}">
      <saml:AudienceRestriction><saml:Audience>https://sp.example.org</saml:Audience></saml:AudienceRestriction>
    </saml:Conditions>
    <saml:AuthnStatement AuthnInstant="${earlier}" SessionIndex="_s"/>
  </saml:Assertion>
</samlp:Response>`
  return xmlsecSign(xml, { key, certificates: [certificate] }).toString()
}

function call(folder, job, env = {}) {
  const input = JSON.stringify({ key, certificate, ...job })
  return JSON.parse(run(process.execPath, ['calls.cjs'], { cwd: folder, input, env: { ...process.env, ...env } }))
}

function assertLogins(report, accepted, refused) {
  assert.is(Object.keys(report.logins).length, 4)
  for (const [name, results] of Object.entries(report.logins)) {
    for (const kind of accepted) assert.is(results[kind], 'zoë', `${name}, ${kind}: ${results[kind]}`)
    for (const kind of refused)
      assert.match(results[kind], /^refused: .*signature/i, `${name}, ${kind}: ${results[kind]}`)
  }
}

const projects = {}

for (const manager of Object.keys(INSTALL))
  needs(test, 'xmlsec1')(`under ${manager}, each dependent and xmlsec1 accept what the other signs`, () => {
    projects[manager] = install(manager, manager === 'npm' ? SAML2_TEST_TOOLS : {})
    const plain = login()
    const accepted = {
      plain,
      sha1: login(`${DSIG}rsa-sha1`, `${DSIG}sha1`),
      crlf: plain.replaceAll('\n', '\r\n'),
      comment: plain.replace(/>zo/, '$&<!---->'),
    }
    const refused = {
      content: plain.replace(/>zo/, '>mo'),
      value: plain.replace(/(?<=SignatureValue>)..../, 'AAAA'),
      digest: plain.replace(/(?<=DigestValue>)..../, 'AAAA'),
    }
    const report = call(projects[manager], { logins: { ...accepted, ...refused }, signs: true })
    assertLogins(report, Object.keys(accepted), Object.keys(refused))
    for (const name of Object.keys(DEPENDENTS)) {
      assert.is(report.replaced[name], '@xmlseal/xml-crypto-compat', name)
      assert.ok(report.signed[name].length > 0, name)
      for (const xml of report.signed[name])
        assert.is(xmlsecVerify(xml, { key: certificate }), 'valid', `${name}: ${xml}`)
    }
  })

needs(test, 'xmlsec1')('XMLSEAL_STRICT=1 makes each dependent refuse SHA-1', () => {
  const logins = { plain: login(), sha1: login(`${DSIG}rsa-sha1`, `${DSIG}sha1`) }
  assertLogins(call(projects.npm, { logins }, { XMLSEAL_STRICT: '1' }), ['plain'], ['sha1'])
})

test('under npm, a project that was installed before the switch takes it, with the entry in dependencies', () => {
  const folder = temporaryFolder()
  const names = ['saml2-js', '@boxyhq/saml20']
  const dependencies = Object.fromEntries(names.map((name) => [name, DEPENDENTS[name]]))
  const overrides = { 'xml-crypto': `file:./${TARBALL}` }
  cpSync(join(packed, TARBALL), join(folder, TARBALL))
  for (const manifest of [{ dependencies }, { dependencies: { ...dependencies, ...overrides }, overrides }]) {
    writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest))
    succeed(folder, 'npm', 'install', '--ignore-scripts')
  }
  for (const name of names) {
    const fromDependent = createRequire(join(folder, 'node_modules', name, 'package.json'))
    assert.is(fromDependent('xml-crypto/package.json').name, '@xmlseal/xml-crypto-compat')
  }
})

test("saml2-js's own suite passes", () => {
  projects.npm ??= install('npm', SAML2_TEST_TOOLS)
  const folder = join(projects.npm, 'node_modules/saml2-js')
  // The suite loads the sources from lib/, and the tarball has only their compiled form.
  symlinkSync(join(folder, 'lib-js'), join(folder, 'lib'), 'junction')
  const mocha = [
    join(projects.npm, 'node_modules/mocha/bin/mocha'),
    '--require',
    'coffeescript/register',
    '--reporter',
    'json',
  ]
  const env = { ...process.env, NODE_ENV: 'test' }
  const output = run(process.execPath, [...mocha, '--timeout', '60000', 'test/saml2.coffee'], { cwd: folder, env })
  const { passes, failures } = JSON.parse(output.subarray(output.indexOf('{\n  "stats"'))).stats
  assert.equal({ passes, failures }, { passes: 80, failures: 0 })
})

test.run()
