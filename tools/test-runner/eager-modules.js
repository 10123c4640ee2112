// The build for Node turns the import() of a `lazyModule` into require(), which the synchronous calls rely on. The
// sources are ES modules and have no require(), so when they are run directly such a module is imported up front.
const LAZY_IMPORT = /(\blazyModule(?<!^ \* .*)\(\s*\(\) =>\s*)import\(('[^']+')\)/gm

export function withEagerModules(source) {
  const imports = []
  const rewritten = source.replace(LAZY_IMPORT, (_, start, specifier) => {
    const name = `eagerModule${imports.length}`
    imports.push(`import * as ${name} from ${specifier}`)
    return start + name
  })
  return [rewritten, ...imports].join('\n')
}
