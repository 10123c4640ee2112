// The fields of a package.json that follow from its entries' source files, the root's package.json and project.json.
import { basename } from 'node:path'

export const SOURCE = '@xmlseal/source'

const nameOf = (subpath) => (subpath === '.' ? 'index' : subpath.slice('./'.length).replace(/\.js$/, ''))
const sourceOf = (target) => (typeof target === 'string' ? target : target[SOURCE])
const isCode = (subpath) => !subpath.endsWith('.json')
const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]))

/** A package for Node alone is built as CommonJS only, with the xmlseal packages that it uses inside it. */
export const isNodeOnly = (manifest) => manifest.xmlseal?.nodeOnly === true

/** The drop-in for xml-crypto is installed from its tarball instead, under xml-crypto's name. */
export const isInGitInstall = (manifest) => !isNodeOnly(manifest) || manifest.bin !== undefined

/** The source file of each entry, by the name of the entry's files in dist/. */
export function entriesOf({ exports = {} }) {
  const subpaths = Object.keys(exports).filter(isCode)
  return Object.fromEntries(subpaths.map((subpath) => [nameOf(subpath), sourceOf(exports[subpath])]))
}

function portableTarget(name, source) {
  const web = `./dist/web/${name}.js`
  // Bundlers set `module`, and Jest does not. Jest's jsdom environment sets `browser`, but has no WebCrypto.
  const outsideNode = { module: web, require: `./dist/require/${name}.cjs`, default: web }
  return {
    [SOURCE]: source,
    types: { require: `./dist/${name}.d.cts`, default: `./dist/${name}.d.ts` },
    workerd: web,
    browser: outsideNode,
    node: { import: `./dist/${name}.js`, default: `./dist/${name}.cjs` },
    ...outsideNode,
  }
}

const nodeTarget = (name, source) => ({
  [SOURCE]: source,
  types: `./dist/${name}.d.cts`,
  default: `./dist/${name}.cjs`,
})

/** The build settles each `#name`, so `imports` serves only the sources. */
function sourcesOnly(target) {
  return typeof target === 'string' ? target : (target[SOURCE] ?? mapValues(target, sourcesOnly))
}

/** What TypeScript's `node10` resolution reads in place of `exports`. */
function withoutExports(exports) {
  const subpaths = Object.keys(exports).filter((subpath) => subpath !== '.' && isCode(subpath))
  const types = subpaths.map((subpath) => [subpath.slice('./'.length), [`./dist/${nameOf(subpath)}.d.cts`]])
  return {
    main: exports['.'] && './dist/index.cjs',
    types: exports['.'] && './dist/index.d.cts',
    typesVersions: types.length > 0 ? { '*': Object.fromEntries(types) } : undefined,
  }
}

/** A package's whole manifest. What its author wrote is kept, and the rest is made again. */
export function completeManifest(manifest, folder, root, project) {
  const { name, version, description, keywords = [], bin, exports = {}, imports, scripts, dependencies } = manifest
  const target = isNodeOnly(manifest) ? nodeTarget : portableTarget
  const directory = `packages/${basename(folder)}`
  const complete = {
    name,
    version,
    description,
    keywords: [...new Set([...keywords, ...root.keywords])],
    license: root.license,
    author: project.author || undefined,
    homepage: project.homepage || undefined,
    bugs: project.bugs || undefined,
    repository: project.repository ? { type: 'git', url: project.repository, directory } : undefined,
    type: 'module',
    sideEffects: bin ? undefined : false,
    engines: root.engines,
    bin,
    ...withoutExports(exports),
    exports: {
      ...mapValues(exports, (given, subpath) => (isCode(subpath) ? target(nameOf(subpath), sourceOf(given)) : given)),
      './package.json': './package.json',
    },
    imports: imports && sourcesOnly(imports),
    files: ['dist', 'src', 'CHANGELOG.md'],
    scripts: { ...scripts, build: 'node ../../tools/build/build.js', test: 'node ../../tools/test-runner/run.js .' },
    // The packages use each other's /internal subpaths, which may change in any release. This becomes an exact version.
    dependencies:
      dependencies && mapValues(dependencies, (range) => (range.startsWith('workspace:') ? 'workspace:*' : range)),
  }
  const others = Object.entries(manifest).filter(([field]) => !(field in complete))
  return { ...complete, ...Object.fromEntries(others) }
}

/** The root's manifest, which is what npm reads when it installs the repository from a git URL. */
export function completeRootManifest(root, manifests) {
  const included = manifests.filter(isInGitInstall)
  const all = included.flatMap(({ dependencies = {} }) => Object.entries(dependencies))
  return {
    ...root,
    version: manifests.find(({ name }) => name === '@xmlseal/dsig-core').version,
    dependencies: Object.fromEntries(all.filter(([name]) => !name.startsWith('@xmlseal/')).sort()),
    optionalDependencies: Object.fromEntries(included.map(({ name }) => [name, `file:dist/node_modules/${name}`])),
  }
}

export const manifestText = (manifest) => `${JSON.stringify(manifest, null, 2)}\n`
