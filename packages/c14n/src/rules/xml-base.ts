// Canonical XML 1.1 section 2.4: join-URI-References, which is RFC 3986 section 5.2 made to work on a relative base.

/** RFC 3986 appendix B. The fragment is dropped. */
function split(reference: string): { scheme?: string; authority?: string; path: string; query?: string } {
  const [, scheme, authority, path, query] = /^([^:/?#]+:)?(\/\/[^/?#]*)?([^?#]*)(\?[^#]*)?/.exec(reference) as string[]
  return { scheme, authority, path, query }
}

/** RFC 3986 section 5.2.4, as modified: a relative path keeps leading "../", and a run of slashes counts as one. */
function removeDotSegments(path: string): string {
  const absolute = path.startsWith('/')
  const kept: string[] = []
  for (const segment of path.split('/')) {
    if (segment === '' || segment === '.') continue
    if (segment !== '..') kept.push(segment)
    else if (kept.length > 0 && kept.at(-1) !== '..') kept.pop()
    else if (!absolute) kept.push(segment)
  }
  const directory = kept.length > 0 && /(^|\/)\.{0,2}$/.test(path)
  return `${absolute ? '/' : ''}${kept.join('/')}${directory ? '/' : ''}`
}

export function joinUriReferences(baseReference: string, reference: string): string {
  const base = split(baseReference)
  const { scheme, authority, path, query } = split(reference)
  if (scheme !== undefined || authority !== undefined)
    return `${scheme ?? base.scheme ?? ''}${authority ?? ''}${removeDotSegments(path)}${query ?? ''}`
  const origin = `${base.scheme ?? ''}${base.authority ?? ''}`
  if (path === '') return `${origin}${base.path}${query ?? base.query ?? ''}`
  // A base that ends in ".." names a directory.
  const basePath = /(^|\/)\.\.$/.test(base.path) || (base.authority && !base.path) ? `${base.path}/` : base.path
  const merged = path.startsWith('/') ? path : basePath.slice(0, basePath.lastIndexOf('/') + 1) + path
  return `${origin}${removeDotSegments(merged)}${query ?? ''}`
}
