// The build for browsers and workerd. A bundler always comes after it, and a bundler leaves out or puts off whole
// files, so each source file stays a file of its own.
import { isBuiltin } from 'node:module'
import { build } from 'rolldown'
import { inputOptions, packageOf, READABLE_ASCII } from './bundle-options.js'

export async function bundleForWeb({ dependencies = {} }, input) {
  await build({
    ...inputOptions('browser'),
    input,
    platform: 'neutral',
    external: (specifier) => isBuiltin(specifier) || packageOf(specifier) in dependencies,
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
}
