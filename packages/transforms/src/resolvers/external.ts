// Whatever is outside the document comes from the caller's resolver, and from nowhere else.
import { callSteps, type Steps, waitFor } from '@xmlseal/digest/internal'
import { concatBytes, isBytes, quote, readBytes, XmlError } from '@xmlseal/xml-nodeset'

type Resolved = Uint8Array | AsyncIterable<Uint8Array> | undefined

/** Gives the octets for a URI as it is written, or undefined to refuse. `uri` is undefined when it was omitted. */
export type Resolver = (uri: string | undefined) => Resolved | Promise<Resolved>

interface ExternalOptions {
  readonly resolve?: Resolver
  readonly signal?: AbortSignal
}

const nameOf = (uri: string | undefined): string =>
  uri === undefined ? 'the data of a Reference without URI' : quote(uri)

function noResolver(uri: string | undefined): XmlError {
  const subject = uri === undefined ? 'The data of a Reference without URI' : `The URI ${quote(uri)}`
  const message = `${subject} is outside the document, and is read only if you supply it with resolve (--map).`
  return new XmlError('ERR_UNRESOLVED', message)
}

function supplied(uri: string | undefined, resolved: Resolved | null): NonNullable<Resolved> {
  if (resolved !== undefined && resolved !== null) return resolved
  throw new XmlError('ERR_UNRESOLVED', `The resolver does not supply ${nameOf(uri)}.`)
}

/** Errors may come from another realm, so they are known by their shape. */
export function reasonOf(cause: unknown): string {
  const message = (cause as Partial<Error> | undefined)?.message
  return typeof message === 'string' ? `: ${message.replace(/\.$/, '')}` : ''
}

function resolverFailure(uri: string | undefined, cause: unknown, signal: AbortSignal | undefined): unknown {
  if (cause instanceof XmlError || signal?.aborted) return cause
  const message = `The resolver failed on ${nameOf(uri)}${reasonOf(cause)}.`
  return new XmlError('ERR_UNRESOLVED', message, undefined, { cause })
}

/** The chunks that `resolve` gives for a URI. Whatever goes wrong in it is `ERR_UNRESOLVED`, with the `cause`. */
export async function* readExternal(
  uri: string | undefined,
  { resolve, signal }: { readonly resolve?: Resolver; readonly signal?: AbortSignal },
): AsyncGenerator<Uint8Array, void> {
  if (!resolve) throw noResolver(uri)
  const chunks = async function* (): AsyncGenerator<Uint8Array, void> {
    yield* readBytes(supplied(uri, await resolve(uri)) as AsyncIterable<Uint8Array>, signal)
  }
  try {
    // The chunks go through readBytes again, so that the signal also ends the wait for `resolve` itself.
    yield* signal ? readBytes(chunks(), signal) : chunks()
  } catch (cause) {
    throw resolverFailure(uri, cause, signal)
  }
}

const isIterable = (value: unknown): value is Iterable<unknown> =>
  typeof value === 'object' && Symbol.iterator in Object(value) && !(Symbol.asyncIterator in Object(value))

function* takeStream(stream: AsyncIterator<Uint8Array>, take: (chunk: unknown) => void): Steps<void> {
  try {
    for (;;) {
      const next = yield* waitFor('a stream that resolve returned', stream.next())
      if (next.done) return
      take(next.value)
    }
  } finally {
    // This is not waited for, since a stalled source would not answer.
    stream.return?.().catch(() => undefined)
  }
}

/** A copy of all the octets that `resolve` gives for a URI, with the errors of {@link readExternal}. */
export function* readExternalSteps(
  uri: string | undefined,
  { resolve, signal }: ExternalOptions,
  inputSize: number,
): Steps<Uint8Array> {
  if (!resolve) throw noResolver(uri)
  const chunks: Uint8Array[] = []
  let length = 0
  const take = (chunk: unknown): void => {
    if (!isBytes(chunk))
      throw new XmlError('ERR_INVALID_ARGUMENT', 'The resolver must give a Uint8Array, or chunks that are each one.')
    length += chunk.length
    if (length > inputSize)
      throw new XmlError(
        'ERR_LIMIT',
        `The content of ${nameOf(uri)} is over ${inputSize} bytes; raise limits.inputSize, or use streaming.`,
      )
    // The resolver may reuse its buffer, and the slice() of a Buffer would not copy.
    chunks.push(new Uint8Array(chunk))
  }
  try {
    const resolved = signal
      ? readExternal(uri, { resolve, signal })
      : supplied(uri, yield* callSteps('resolve', undefined, resolve, uri))
    if (isBytes(resolved)) take(resolved)
    else if (isIterable(resolved)) for (const chunk of resolved) take(chunk)
    else yield* takeStream(readBytes(resolved), take)
  } catch (cause) {
    throw resolverFailure(uri, cause, signal)
  }
  return chunks.length === 1 ? chunks[0] : concatBytes(chunks)
}
