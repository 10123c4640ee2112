// What a browser has to load, minified and gzipped, before any part that is loaded on demand.
import { gzipSync } from 'node:zlib'
import { ROOT } from '@xmlseal/test-support'
import { build } from 'esbuild'
import type { Target } from './measure.js'

async function kilobytes(contents: string): Promise<number> {
  const { metafile, outputFiles } = await build({
    stdin: { contents, resolveDir: ROOT },
    absWorkingDir: ROOT,
    outdir: 'out',
    bundle: true,
    splitting: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    metafile: true,
    write: false,
    logLevel: 'error',
  })
  const eager = new Set(['out/stdin.js'])
  for (const path of eager)
    for (const imported of metafile.outputs[path].imports)
      if (imported.kind === 'import-statement') eager.add(imported.path)
  const files = outputFiles.filter((file) => [...eager].some((path) => file.path.endsWith(path)))
  return files.reduce((sum, file) => sum + gzipSync(file.contents, { level: 9 }).length, 0) / 1000
}

export async function bundles(): Promise<Target[]> {
  return [
    { work: 'bundle of c14n, KB', measured: await kilobytes("export * from '@xmlseal/c14n'"), atMost: 30 },
    {
      work: 'bundle of verify, KB',
      measured: await kilobytes("export { verify } from '@xmlseal/dsig-core'"),
      atMost: 75,
    },
  ]
}
