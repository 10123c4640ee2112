// The build for browsers and workerd. A bundler always comes after it, and a bundler leaves out or puts off whole
// files, so each source file stays a file of its own.
import { build } from 'rolldown'
import { inputOptions, packageOf, READABLE_ASCII } from './bundle-options.js'
import { writeNotices } from './notices.js'
import { splitReExports } from './split-re-exports.js'

/** It requires Node's `crypto`, which only a bundler that reads its `browser` field would leave out. */
const INLINED = 'node-forge'

const fileName = ({ name }) => `${name.replace(/^.*node_modules\//, 'third-party/')}.js`

/** One is left where a constant was inlined. No file has side effects, and the user's bundler would warn of it. */
const dropBareImports = (code) => ({ code: code.replace(/^import "[^"]+";$/gm, ''), map: null })

export async function bundleForWeb({ dependencies = {} }, input) {
  const options = inputOptions('browser')
  const { output } = await build({
    ...options,
    resolve: { ...options.resolve, aliasFields: [['browser']] },
    input,
    platform: 'neutral',
    external: (specifier) =>
      specifier.startsWith('node:') || (packageOf(specifier) in dependencies && packageOf(specifier) !== INLINED),
    plugins: [{ name: 'drop-bare-imports', renderChunk: dropBareImports }],
    output: {
      dir: 'dist/web',
      format: 'esm',
      preserveModules: true,
      preserveModulesRoot: 'src',
      entryFileNames: fileName,
      comments: { jsdoc: false },
      minify: READABLE_ASCII,
      sourcemap: true,
    },
  })
  writeNotices('dist/web', output)
  Object.keys(input).forEach(splitReExports)
}
