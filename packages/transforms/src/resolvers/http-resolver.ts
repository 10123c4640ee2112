import { asAsync, waitFor } from '@xmlseal/digest/internal'
import { quote, XmlError } from '@xmlseal/xml-nodeset'
import { refuseNearMisses } from '@xmlseal/xml-nodeset/internal'
import type { Resolver } from './external.js'

/** The options of {@link httpResolver}. */
export interface HttpResolverOptions {
  /** The only origins that are asked, such as `https://files.example.org`. */
  readonly origins: readonly string[]
  /** The largest size of one resource, after any content decoding. The default is 16 MiB. */
  readonly maxBytes?: number
  /** The milliseconds that one resource may take, with its redirects and its body. The default is 10,000. */
  readonly timeout?: number
}

/** A longer timer fires at once. */
const LONGEST_TIMER = 2 ** 31 - 1
const MAX_REDIRECTS = 5
const REDIRECTS = [301, 302, 303, 307, 308]

function httpUrl(text: string, base?: URL): URL | undefined {
  try {
    const url = new URL(text, base)
    return /^https?:$/.test(url.protocol) && !url.username && !url.password ? url : undefined
  } catch {
    return undefined
  }
}

/** A header arrives with one character for each octet, and `fetch` reads the octets of a `Location` as UTF-8. */
function locationOf(response: Response): string | undefined {
  const header = REDIRECTS.includes(response.status) ? response.headers.get('location') : null
  if (header === null) return undefined
  const octets = Array.from(header, (char) => char.charCodeAt(0))
  const isDecoded = octets.some((octet) => octet > 0xff)
  return isDecoded ? header : new TextDecoder('utf-8', { ignoreBOM: true }).decode(Uint8Array.from(octets))
}

function originOf(text: string): string {
  const url = httpUrl(text)
  if (url && url.href === `${url.origin}/`) return url.origin
  throw new XmlError(
    'ERR_INVALID_ARGUMENT',
    `In origins, ${quote(String(text))} is not an origin, such as "https://files.example.org".`,
  )
}

async function follow(first: URL, origins: ReadonlySet<string>, signal: AbortSignal): Promise<Response> {
  for (let url = first, redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const response = await fetch(url, { redirect: 'manual', credentials: 'omit', signal })
    if (response.status === 200) return response
    await response.body?.cancel()
    const location = locationOf(response)
    if (location === undefined)
      throw new XmlError(
        'ERR_UNRESOLVED',
        `The request for ${quote(url.href)} was answered with status ${response.status}.`,
      )
    const next = httpUrl(location, url)
    if (!next || !origins.has(next.origin))
      throw new XmlError(
        'ERR_UNRESOLVED',
        `The URI ${quote(url.href)} redirects to ${quote(location)}, whose origin is not listed.`,
      )
    url = next
  }
  throw new XmlError('ERR_LIMIT', `The URI ${quote(first.href)} redirects more than ${MAX_REDIRECTS} times.`)
}

/**
 * Resolves `http:` and `https:` URIs, at the listed origins only. Each redirect is checked against the list again.
 *
 * @example
 * await verify(signature, { key, resolve: httpResolver({ origins: ['https://files.example.org'] }) })
 */
export function httpResolver(options: HttpResolverOptions): Resolver {
  refuseNearMisses(options, ['origins', 'maxBytes', 'timeout'])
  const { origins, maxBytes = 16 * 2 ** 20, timeout = 10_000 } = options ?? {}
  if (!Array.isArray(origins) || !(maxBytes >= 0) || !Number.isInteger(timeout) || timeout < 0)
    throw new XmlError(
      'ERR_INVALID_ARGUMENT',
      'For httpResolver, origins must be a list, and maxBytes and timeout must be whole numbers.',
    )
  const listed = new Set(origins.map(originOf))

  async function* download(url: URL): AsyncGenerator<Uint8Array, void> {
    const signal = AbortSignal.timeout(Math.min(timeout, LONGEST_TIMER))
    let reader: ReadableStreamDefaultReader<Uint8Array> | undefined
    try {
      reader = (await follow(url, listed, signal)).body?.getReader()
      for (let length = 0, next = await reader?.read(); next && !next.done; next = await reader?.read()) {
        length += next.value.length
        if (length > maxBytes)
          throw new XmlError(
            'ERR_LIMIT',
            `The content of ${quote(url.href)} is over ${maxBytes} bytes; raise maxBytes.`,
          )
        yield next.value
      }
    } catch (error) {
      if (error instanceof XmlError) throw error
      if (signal.aborted)
        throw new XmlError('ERR_LIMIT', `Reading ${quote(url.href)} took over ${timeout} ms; raise timeout.`)
      // fetch says no more than that it failed. The reason is its cause.
      const { message } = ((error as Error).cause ?? error) as Error
      throw new XmlError('ERR_UNRESOLVED', `The URI ${quote(url.href)} cannot be read: ${message}.`, undefined, {
        cause: error,
      })
    } finally {
      await reader?.cancel().catch(() => undefined)
    }
  }

  const resolve = (uri: string | undefined): AsyncIterable<Uint8Array> | undefined => {
    const url = uri === undefined ? undefined : httpUrl(uri)
    // What a fragment selects depends on the media type (section 4.4.3.2), so it is not guessed at.
    return url && listed.has(url.origin) && url.hash === '' ? download(url) : undefined
  }
  // The steps wait before anything is requested, so that a synchronous call is refused without touching the network.
  const withSteps = asAsync(function* (uri: string | undefined) {
    const body = resolve(uri)
    return body && (yield* waitFor('httpResolver', Promise.resolve(body)))
  })
  return Object.assign(resolve, withSteps)
}
