// The build for browsers and workerd. A bundler always comes after it, and a bundler leaves out or puts off whole
// files, so each source file stays a file of its own.
import { build } from 'rolldown'
import { inputOptions, packageOf, READABLE_ASCII } from './bundle-options.js'
import { splitReExports } from './split-re-exports.js'

/** One is left where a constant was inlined. No file has side effects, and the user's bundler would warn of it. */
const dropBareImports = (code) => ({ code: code.replace(/^import "[^"]+";$/gm, ''), map: null })

export async function bundleForWeb({ dependencies = {} }, input) {
  await build({
    ...inputOptions('browser'),
    input,
    platform: 'neutral',
    external: (specifier) => specifier.startsWith('node:') || packageOf(specifier) in dependencies,
    plugins: [{ name: 'drop-bare-imports', renderChunk: dropBareImports }],
    output: {
      dir: 'dist/web',
      format: 'esm',
      preserveModules: true,
      preserveModulesRoot: 'src',
      comments: { jsdoc: false },
      minify: READABLE_ASCII,
      sourcemap: true,
      // The sources are in the tarball.
      sourcemapExcludeSources: true,
    },
  })
  Object.keys(input).forEach(splitReExports)
}
