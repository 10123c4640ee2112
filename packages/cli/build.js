// Bundles the command with the libraries: loading them module by module takes longer than verifying a login.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { build, transform } from 'esbuild'

const common = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  conditions: ['@xmlseal/source'],
  logLevel: 'warning',
}

// esbuild splits only ES modules, and Node starts CommonJS sooner: so each chunk is converted afterwards.
const { metafile, outputFiles } = await build({
  ...common,
  entryPoints: { xmlseal: 'src/launch.ts', 'verify-worker': 'src/verify-worker.ts' },
  outdir: 'dist',
  outExtension: { '.js': '.cjs' },
  format: 'esm',
  splitting: true,
  metafile: true,
  write: false,
})
mkdirSync('dist', { recursive: true })
for (const { path, text } of outputFiles) {
  const { code } = await transform(text, {
    format: 'cjs',
    banner: '"use strict";',
    minify: true,
    supported: { 'dynamic-import': false },
  })
  writeFileSync(path, code, { mode: code.startsWith('#!') ? 0o755 : 0o644 })
}

function notice(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry))
  const text = file ? readFileSync(join(folder, file), 'utf8') : `By ${author?.name ?? author}.`
  return `${name} ${version} (${license})\n\n${text.trim()}\n`
}

const bundled = Object.keys(metafile.inputs).flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [])
writeFileSync('dist/THIRD-PARTY-NOTICES.txt', [...new Set(bundled)].sort().map(notice).join('\n\n'))
