// A loader hook. The build for Node turns the import() of a `lazyModule` into require(), which the synchronous calls
// rely on. The sources are ES modules and have no require(), so here such a module is imported up front instead.
const LAZY_IMPORT = /(\blazyModule(?<!^ \* .*)\(\s*\(\) =>\s*)import\(('[^']+')\)/gm

export async function load(url, context, nextLoad) {
  const loaded = await nextLoad(url, context)
  if (!/\/packages\/[^/]+\/src\/.+\.ts$/.test(url) || !loaded.source) return loaded
  const imports = []
  const source = Buffer.from(loaded.source)
    .toString()
    .replace(LAZY_IMPORT, (_, start, specifier) => {
      const name = `eagerModule${imports.length}`
      imports.push(`import * as ${name} from ${specifier}`)
      return start + name
    })
  return { ...loaded, source: [source, ...imports].join('\n') }
}
