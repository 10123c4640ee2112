// Signing a stream. The Signature is drafted and completed by the same code as for a tree.
import type { Resolver } from '@xmlseal/transforms'
import { parseStream } from '@xmlseal/xml-nodeset'
import { circular, complete, type Host, ReadBack, type Signing } from '../sign/complete.js'
import { Draft, type Surroundings } from '../sign/draft.js'
import { idInUri, uriOfId } from '../sign/ids.js'
import type { Selector, SignOptions } from '../sign/options.js'
import { NO_HOST, OUTSIDE_ANY_DOCUMENT, signingOf, withReferences } from '../sign/signing.js'
import { type SigningKey, signingKey } from '../sign/signing-key.js'
import { digestExternal, distinct, outcomesOf, streamable } from './references.js'
import { Scan } from './scan.js'
import { hasId, type Place, SiteFinder } from './site-finder.js'
import {
  cannotStream,
  checkStreamOptions,
  needsSecondPass,
  openSource,
  type StreamOptions,
  type StreamSource,
} from './source.js'
import { Splicer } from './splicer.js'
import { type Job, jobFor } from './subtree-digest.js'

export interface SignStreamOptions extends SignOptions, StreamOptions {}

function idOf(selector: Selector): string {
  if (typeof selector === 'string' && selector.startsWith('#')) return selector.slice(1)
  throw cannotStream('a target or parent other than "#id"')
}

const uriOf: Surroundings['uriOf'] = ({ uri, target }) => (target === undefined ? uri : uriOfId(idOf(target)))

/** The jobs for what a draft signs in the document. Whatever cannot stream is refused here, before any output. */
function jobsOf(drafted: ReadBack): Job[] {
  const outside = [...drafted.references.values()].filter(({ uri }) => !drafted.hasId(idInUri(uri)))
  return distinct(
    outside.flatMap((reference) => {
      const plain = streamable(reference)
      return plain.subtree ? [jobFor(plain, reference.digestMethod, undefined)] : []
    }),
  )
}

async function detached(source: StreamSource, options: SignStreamOptions, key: SigningKey, signing: Signing) {
  const { signal } = options
  let isRead = false
  const resolve: Resolver = (uri) => {
    if (uri !== options.uri) return signing.options.resolve?.(uri)
    if (isRead && typeof source !== 'function') throw needsSecondPass('two references name the stream')
    isRead = true
    return openSource(source, signal)
  }
  const digestOutside: Host['digestOutside'] = async (reference, plain) =>
    plain.subtree ? undefined : digestExternal(reference, plain, { ...signing.options, resolve, signal })
  const draft = await Draft.of(options, key, OUTSIDE_ANY_DOCUMENT)
  jobsOf(ReadBack.alone(draft, signing))
  return new TextEncoder().encode(await complete(draft, { ...NO_HOST, digestOutside }, signing))
}

async function* enveloped(source: StreamSource, options: SignStreamOptions, key: SigningKey, signing: Signing) {
  const { signal, references = [], parent, limits } = options
  const parseOptions = { ...signing.options, signal }
  // Whether a target holds the signature is known only afterwards, and changes no digest.
  const sketch = await Draft.of(options, key, { uriOf, holdsSignature: () => false })
  const drafted = ReadBack.alone(sketch, signing)
  const onlyId = references.length === 1 ? idInUri(uriOf(references[0])) : undefined
  const parentId = parent === undefined ? (drafted.hasId(onlyId) ? undefined : onlyId) : idOf(parent)
  const ids = [...sketch.ids, parentId, ...[...drafted.references.keys()].map(({ uri }) => idInUri(uri))]

  const finder = new SiteFinder(parentId, options.placement)
  const scan = new Scan({ jobs: jobsOf(drafted), ids: ids.filter((id) => id !== undefined), observer: finder, limits })
  const splicer = new Splicer(source, signal)
  for await (const chunk of parseStream(openSource(source, signal), scan, parseOptions)) {
    scan.endChunk(chunk.bytes.length)
    yield* splicer.take(chunk, finder.place)
  }
  scan.finish()
  if (parentId !== undefined) scan.requireOneWithId(parentId)

  const place = finder.place as Place
  const outcomeOf = outcomesOf(scan)
  const holds = (id: string | undefined): boolean => id === undefined || place.ancestors.some((tag) => hasId(tag, id))
  const host: Host = {
    ...NO_HOST,
    ancestors: place.ancestors,
    spell: (signature) => splicer.spell(signature),
    hasId: (id) => (scan.idCounts.get(id) ?? 0) > 0,
    async digestOutside(reference, plain) {
      if (!plain.subtree) return digestExternal(reference, plain, parseOptions)
      if (holds(plain.subtree.id) && !plain.enveloped) throw circular(reference)
      return outcomeOf(jobFor(plain, reference.digestMethod, undefined))?.value
    },
  }
  const draft = await Draft.of(options, key, { uriOf, holdsSignature: (uri) => holds(idInUri(uri)) })
  yield* splicer.finish(await complete(draft, host, signing), place)
}

/**
 * Signs a document of any size, in memory that does not grow with it, and reads only as fast as the output is taken.
 * A fault late in the document throws after earlier chunks were yielded, so use the output only once it has ended.
 *
 * `target` and `parent` are `#id`. One pass serves unless more than 4 MiB follow the signature; then pass a function.
 *
 * @example
 * await pipeline(signStream(createReadStream('batch.xml'), { key, certificates }), createWriteStream('signed.xml'))
 */
export async function* signStream(source: StreamSource, given: SignStreamOptions): AsyncGenerator<Uint8Array, void> {
  const options = withReferences(given)
  checkStreamOptions(options)
  if (options.form === 'enveloping') throw cannotStream('the enveloping form')
  const signing = signingOf(options)
  const key = await signingKey(options)
  signing.policy.admitKey(key.key)
  if (options.form === 'detached') yield await detached(source, options, key, signing)
  else yield* enveloped(source, options, key, signing)
}
