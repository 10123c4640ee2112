// Working outside the checkout, as a user does.
import { spawnSync } from 'node:child_process'
import { cpSync, existsSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT, temporaryFolder } from '@xmlseal/test-support'
import * as assert from 'uvu/assert'

const env = {
  // Without what `npm test` says about itself.
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(INIT_CWD|npm_(?!config_)|npm_config_loglevel)/.test(name)),
  ),
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  // The checkout has just been built from the same sources.
  TURBO_CACHE_DIR: join(ROOT, '.turbo/cache'),
}

export const attempt = (cwd, program, ...args) =>
  spawnSync(program, args, { cwd, env, encoding: 'utf8', maxBuffer: 2 ** 28 })
export const tool = (name) => join(ROOT, 'node_modules/.bin', name)

export function succeed(cwd, program, ...args) {
  const { status, stdout, stderr, error } = attempt(cwd, program, ...args)
  assert.ok(status === 0, `${program} ${args.join(' ')}\n${error ?? stdout + stderr}`)
  return stdout
}

/** A repository with the checkout's files as they are now, committed or not. */
export function snapshot() {
  const folder = temporaryFolder()
  for (const name of succeed(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0'))
    if (name && existsSync(join(ROOT, name))) cpSync(join(ROOT, name), join(folder, name))
  const git = (...args) => succeed(folder, 'git', '-c', 'user.name=Test', '-c', 'user.email=test@example.org', ...args)
  git('init', '--initial-branch=main')
  git('add', '.')
  git('commit', '--quiet', '--no-gpg-sign', '--message', 'Snapshot')
  return folder
}

/** A new project that holds the example files and has installed these. */
export function projectWith(...packages) {
  const folder = temporaryFolder()
  cpSync(join(ROOT, 'docs/examples'), folder, { recursive: true })
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }')
  succeed(folder, 'npm', 'install', ...packages)
  return folder
}

export function runModule(folder, code) {
  writeFileSync(join(folder, 'main.mjs'), code)
  return succeed(folder, process.execPath, 'main.mjs')
}

/** Signs with the library and verifies with the command, and the other way round. */
export function assertMainJob(folder, library) {
  const xmlseal = join(folder, 'node_modules/.bin/xmlseal')
  succeed(
    folder,
    xmlseal,
    'sign',
    'invoice.xml',
    '--key',
    'key.pem',
    '--cert',
    'cert.pem',
    '--output',
    'by-command.xml',
  )
  const code = `
    import { readFileSync as read, writeFileSync } from 'node:fs'
    import { sign, verify } from '${library}'
    const signed = await sign(read('invoice.xml', 'utf8'), { key: read('key.pem') })
    writeFileSync('by-library.xml', signed)
    writeFileSync('altered.xml', signed.replace('</', 'x</'))
    for (const options of [{ key: read('cert.pem') }, { trust: { anchors: read('cert.pem') } }])
      console.log((await verify(read('by-command.xml'), options)).coversDocument)`
  assert.is(runModule(folder, code), 'true\ntrue\n')
  succeed(folder, xmlseal, 'verify', 'by-library.xml', '--key', 'cert.pem')
  assert.is(attempt(folder, xmlseal, 'verify', 'altered.xml', '--key', 'cert.pem').status, 1)
}

/** Both give the very same values. */
export function assertImportAndRequire(folder, specifiers) {
  const code = `
    const specifiers = ${JSON.stringify(specifiers)}
    Promise.all(specifiers.map(async (specifier) => {
      const [required, imported] = [require(specifier), await import(specifier)]
      const names = Object.keys(required)
      const isEmpty = names.length === 0 && !specifier.endsWith('/internal')
      return !isEmpty && names.every((name) => required[name] === imported[name])
    })).then((results) => console.log(results.join()))`
  writeFileSync(join(folder, 'main.cjs'), code)
  assert.is(succeed(folder, process.execPath, 'main.cjs').trim(), specifiers.map(() => true).join())
}

const FOR_NODE = { lib: ['es2022'], types: ['node'], typeRoots: [join(ROOT, 'node_modules/@types')] }
const FOR_BROWSER = { lib: ['es2022', 'dom'], types: [] }

/** Without skipLibCheck: for a browser, which has no types of Node's, and for Node, which has none of the DOM's. */
export function assertTypes(folder, specifiers) {
  const typescript5 = join(ROOT, 'tools/checks/node_modules/typescript-5/bin/tsc')
  for (const [compiler, files, platform] of [
    [tool('tsc'), ['types.ts'], { module: 'preserve', ...FOR_BROWSER }],
    [tool('tsc'), ['types.mts', 'types.cts'], { module: 'nodenext', ...FOR_NODE }],
    [typescript5, ['types.mts', 'types.cts'], { module: 'node16', ...FOR_NODE }],
    [typescript5, ['types.ts'], { module: 'commonjs', moduleResolution: 'node10', ...FOR_NODE }],
  ]) {
    const wanted = specifiers.filter((name) => platform.types.length > 0 || !name.includes('xml-crypto-compat'))
    const lines = wanted.map((specifier, index) => `export * as entry${index} from '${specifier}'`)
    for (const file of files) writeFileSync(join(folder, file), lines.join('\n'))
    const compilerOptions = { strict: true, noEmit: true, skipLibCheck: false, target: 'es2022', ...platform }
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }))
    succeed(folder, compiler)
  }
}
