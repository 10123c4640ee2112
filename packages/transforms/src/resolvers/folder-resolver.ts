import { closeSync, createReadStream, openSync, readSync, realpathSync, statSync } from 'node:fs'
import { realpath, stat } from 'node:fs/promises'
import { isAbsolute, join, normalize, relative, sep } from 'node:path'
import { asAsync, eitherWay, type Steps } from '@xmlseal/digest/internal'
import { quote, XmlError } from '@xmlseal/xml-nodeset'
import { percentDecoded } from '../same-document/fragment.js'
import type { Resolver } from './external.js'

type Chunks = Iterable<Uint8Array> | AsyncIterable<Uint8Array>

/** A path with no scheme, host, query or fragment. */
const RELATIVE_PATH = /^(?![A-Za-z][A-Za-z0-9+.-]*:|[/\\])[^?#]+$/

const leadsOut = (steps: string): boolean => steps === '..' || steps.startsWith(`..${sep}`) || isAbsolute(steps)

/** Opens the file only when it is read, so that an answer which is dropped leaves nothing open. */
async function* contentsOf(path: string): AsyncGenerator<Uint8Array, void> {
  yield* createReadStream(path)
}

function* contentsOfSync(path: string): Generator<Uint8Array, void> {
  const file = openSync(path, 'r')
  try {
    const buffer = new Uint8Array(2 ** 16)
    for (let length = readSync(file, buffer); length > 0; length = readSync(file, buffer))
      yield buffer.subarray(0, length)
  } finally {
    closeSync(file)
  }
}

const realPathOf = (path: string): Steps<string> =>
  eitherWay(
    'a file',
    () => realpathSync.native(path),
    () => realpath(path),
  )

/**
 * Resolves relative URIs to the regular files under one folder. Neither ".." nor a symbolic link leads out of it.
 * It also works in the synchronous calls.
 *
 * @example
 * await verify(signature, { key, resolve: folderResolver('./attachments') })
 */
export function folderResolver(folder: string): Resolver {
  return asAsync(function* (uri: string | undefined) {
    if (uri === undefined || !RELATIVE_PATH.test(uri)) return undefined
    const outside = new XmlError(
      'ERR_UNRESOLVED',
      `The URI ${quote(uri)} leads out of the folder that files are read from.`,
    )
    const named = normalize(percentDecoded(uri))
    if (leadsOut(named)) throw outside
    const root = yield* realPathOf(folder)
    // The path is followed step by step, so that the answer never depends on what lies beyond a link that leads out.
    let path = root
    for (const step of named.split(sep)) {
      try {
        path = yield* realPathOf(join(path, step))
      } catch {
        return undefined
      }
      if (leadsOut(relative(root, path))) throw outside
    }
    const status = yield* eitherWay(
      'a file',
      () => statSync(path),
      () => stat(path),
    )
    if (!status.isFile()) return undefined
    return yield* eitherWay<Chunks>(
      'a file',
      () => contentsOfSync(path),
      async () => contentsOf(path),
    )
  }) as Resolver
}
