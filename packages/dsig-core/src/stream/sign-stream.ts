// Signing a stream. The signature is written and completed by the same code as for a document in memory.
import { runAsync, waitFor } from '@xmlseal/digest/internal'
import type { Resolver } from '@xmlseal/transforms'
import { parseStream } from '@xmlseal/xml-nodeset'
import { detachedReferences, envelopedReferences } from '../sign/compose/forms.js'
import { idInUri, idTaken, uriOfId } from '../sign/compose/ids.js'
import { type Outline, outlineOf, type UriOf, uriWithoutTarget, withReferenceData } from '../sign/compose/outline.js'
import { writeTemplate } from '../sign/compose/write-template.js'
import { type SigningContext, signingContext } from '../sign/context.js'
import { completeTemplate, signsItself } from '../sign/generate/generate.js'
import { inSkeleton } from '../sign/generate/skeleton.js'
import { type Destination, NO_DOCUMENT } from '../sign/generate/template.js'
import { UnfinishedSignature } from '../sign/generate/unfinished.js'
import type { Selector, SignOptions } from '../sign/options.js'
import { isAnySignature } from '../sign/place/tree-destination.js'
import { readSignOptions } from '../sign/read-sign-options.js'
import { signerWithKey } from '../sign/signing-key.js'
import { type Place, PlaceFinder } from './place-finder.js'
import { digestExternal, distinct, outcomesOf, refuseLookingOutside, streamable } from './references.js'
import { Scan } from './scan.js'
import {
  cannotStream,
  checkStreamOptions,
  needsSecondPass,
  openSource,
  type StreamOptions,
  type StreamSource,
  snapshotSource,
} from './source.js'
import { Splicer } from './splicer.js'
import { jobFor } from './subtree-digest.js'
import { unchangedSource } from './unchanged-source.js'

/** The options of {@link signStream}: those of `sign`, and a `signal`. */
export interface SignStreamOptions extends SignOptions, StreamOptions {}

function idOf(selector: Selector): string {
  if (typeof selector === 'string' && selector.startsWith('#')) return selector.slice(1)
  throw cannotStream('a target or parent other than "#id"')
}

const uriOfIdTarget: UriOf = ({ uri, target }) => (target === undefined ? uri : uriOfId(idOf(target)))

/** The key, and what the signature will hold. */
async function begin(options: SignOptions, uriOf: UriOf) {
  const context = signingContext(options, 'sign')
  const signer = await runAsync(signerWithKey(options, context))
  const outline = await runAsync(outlineOf(options, signer, uriOf, context))
  return { key: signer.key, outline, context: withReferenceData(context, outline) }
}

/** Reads the signature before its place is known, so that whatever cannot stream is refused before any output. */
function preview(outline: Outline, options: SignOptions, context: SigningContext) {
  // Any target may turn out to hold the signature, and then gets the enveloped transform.
  const { xml, givenDigests } = writeTemplate(outline, options, NO_DOCUMENT, () => true)
  const signature = new UnfinishedSignature(inSkeleton(xml, [], context.options), context)
  const references = [...signature.missing].filter(([number]) => !givenDigests?.has(number)).map(([, one]) => one)
  const jobs = references
    .filter(({ uri }) => !signature.hasId(idInUri(uri)))
    .flatMap((reference) => {
      const plain = streamable(reference, context.options)
      return plain.subtree ? [jobFor(plain, reference.digestMethod, undefined)] : []
    })
  return { signature, references, jobs: distinct(jobs) }
}

async function* detached(given: StreamSource, options: SignStreamOptions): AsyncGenerator<Uint8Array, void> {
  const { signal } = options
  const { key, outline, context } = await begin(
    { ...options, references: detachedReferences(options) },
    uriWithoutTarget,
  )
  const passes = preview(outline, options, context).references.filter(({ uri }) => uri === options.uri).length
  if (passes > 1 && typeof given !== 'function') throw needsSecondPass('two references name the stream')
  const source = passes > 1 ? unchangedSource(given, signal) : given
  const resolve: Resolver = (uri) => (uri === options.uri ? openSource(source, signal) : context.options.resolve?.(uri))
  const destination: Destination = {
    ...NO_DOCUMENT,
    digestOutside: (reference, plain) =>
      waitFor(
        'the stream',
        plain.subtree ? undefined : digestExternal(reference, plain, { ...context.options, resolve, signal }),
      ),
  }
  const template = writeTemplate(outline, options, destination)
  yield new TextEncoder().encode(await runAsync(completeTemplate(template, destination, key, context)))
}

async function* enveloped(given: StreamSource, options: SignStreamOptions): AsyncGenerator<Uint8Array, void> {
  const { signal, parent } = options
  const chosen = envelopedReferences(options)
  const { key, outline, context } = await begin({ ...options, references: chosen }, uriOfIdTarget)
  const parseOptions = { ...context.options, signal }
  const { signature, references, jobs } = preview(outline, options, context)
  const ownParts = references.filter(({ uri }) => signature.hasId(idInUri(uri)))
  for (const reference of ownParts) refuseLookingOutside(reference, context.options)
  const onlyId = chosen.length === 1 ? idInUri(uriOfIdTarget(chosen[0])) : undefined
  const parentId = parent === undefined ? (signature.hasId(onlyId) ? undefined : onlyId) : idOf(parent)
  const ids = [...outline.ids, parentId, ...references.map(({ uri }) => idInUri(uri))].filter((id) => id !== undefined)

  const source = unchangedSource(given, signal)
  const finder = new PlaceFinder(parentId, new Set(ids), options.placement)
  const scan = new Scan({ ...parseOptions, jobs, ids, observer: finder })
  const splicer = new Splicer(source, signal)
  for await (const chunk of parseStream(openSource(source, signal), scan, parseOptions)) {
    scan.endChunk(chunk.bytes.length)
    yield* splicer.take(chunk, finder.place)
  }
  scan.finish()
  if (parentId !== undefined) scan.requireOneWithId(parentId)
  for (const id of ownParts.map(({ uri }) => idInUri(uri) as string)) if (scan.countOf(id)) throw idTaken(id)

  const place = finder.place as Place
  const { ancestors } = place
  // `sign` would put it into a new Object of that signature. Only an Object or what lies in one can hold it as it is.
  const [grandparent, last] = [ancestors.at(-2)?.qname, ancestors[ancestors.length - 1].qname]
  if (
    isAnySignature(last, parseOptions) ||
    (grandparent && isAnySignature(grandparent, parseOptions) && last.localName !== 'Object')
  )
    throw cannotStream('a signature that goes into another Signature')

  const outcomeOf = outcomesOf(scan)
  const holds = (id: string | undefined): boolean => id === undefined || place.ancestorIds.includes(id)
  const destination: Destination = {
    ancestors,
    spell: (xml) => splicer.spell(xml),
    hasId: (id) => (scan.countOf(id) ?? 0) > 0,
    *digestOutside(reference, plain) {
      if (!plain.subtree) return yield* waitFor('resolve', digestExternal(reference, plain, parseOptions))
      if (holds(plain.subtree.id) && !plain.enveloped) throw signsItself(reference)
      return outcomeOf(jobFor(plain, reference.digestMethod, undefined))?.value
    },
  }
  const template = writeTemplate(outline, options, destination, (uri) => holds(idInUri(uri)))
  yield* splicer.finish(await runAsync(completeTemplate(template, destination, key, context)), place)
}

/**
 * Signs a document of any size, in memory that does not grow with it, and reads only as fast as the output is taken.
 * A fault late in the document throws after earlier chunks were yielded, so use the output only once it has ended.
 *
 * `target` and `parent` must be `#id`. One pass is enough unless more than 4 MiB follow the signature. In that case pass
 * a function that opens the source. If it then gives other bytes, the call ends with `ERR_SOURCE_CHANGED`.
 *
 * @example
 * await pipeline(signStream(createReadStream('batch.xml'), { key, certificates }), createWriteStream('signed.xml'))
 */
export function signStream(source: StreamSource, options: SignStreamOptions): AsyncGenerator<Uint8Array, void> {
  // The arguments are read now, but a fault in them is thrown where the output is read, like any other.
  try {
    const copy = readSignOptions(options)
    checkStreamOptions(copy)
    if (copy.form === 'enveloping' || copy.form === 'standalone') throw cannotStream(`the ${copy.form} form`)
    return (copy.form === 'detached' ? detached : enveloped)(snapshotSource(source), copy)
  } catch (error) {
    return (async function* () {
      yield await Promise.reject(error)
    })()
  }
}
