// One HTTP exchange, within listed origins and under limits on time and size.
import { concatBytes, quote, XmlError } from '@xmlseal/xml-nodeset'
import { expect } from '../options/read.js'

const MOST_REDIRECTS = 5
const REDIRECTS = [301, 302, 303, 307, 308]
const CONNECTION_CLOSED = ['ECONNRESET', 'EPIPE', 'UND_ERR_SOCKET']
/** A longer timer fires at once. */
const LONGEST_TIMER = 2 ** 31 - 1

export interface HttpClient {
  readonly origins: ReadonlySet<string>
  readonly timeout: number
  readonly maxBytes: number
  /** The code of a failure that is not a limit. */
  readonly code: `ERR_${string}`
}

export interface Message {
  readonly body: Uint8Array
  readonly headers: Readonly<Record<string, string>>
}

export function httpUrl(text: unknown, base?: URL): URL | undefined {
  try {
    const url = new URL(text as string, base)
    return /^https?:$/.test(url.protocol) && !url.username && !url.password ? url : undefined
  } catch {
    return undefined
  }
}

export function checkHttpLimits(timeout: number, maxBytes: number): void {
  expect(Number.isInteger(timeout) && timeout >= 0, 'timeout', 'a whole number of milliseconds')
  expect(typeof maxBytes === 'number' && maxBytes >= 0, 'maxBytes', 'a number, 0 or more')
}

/** A server may close an idle connection just as it is used again. Asking an authority twice does no harm. */
async function fetchOrRetry(url: URL, init: RequestInit): Promise<Response> {
  try {
    return await fetch(url, init)
  } catch (error) {
    const { code = '' } = ((error as Error).cause ?? error) as { code?: string }
    if (!CONNECTION_CLOSED.includes(code)) throw error
    return fetch(url, init)
  }
}

/** A request is posted again after a redirect, since an authority cannot answer without it. */
async function follow(first: URL, { origins, code }: HttpClient, init: RequestInit): Promise<Response> {
  for (let url = first, redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    const response = await fetchOrRetry(url, { ...init, redirect: 'manual', credentials: 'omit' })
    if (response.status === 200) return response
    await response.body?.cancel()
    const location = REDIRECTS.includes(response.status) ? response.headers.get('location') : null
    if (location === null)
      throw new XmlError(code, `The request to ${quote(url.href)} was answered with status ${response.status}.`)
    const next = httpUrl(location, url)
    if (!next || !origins.has(next.origin))
      throw new XmlError(
        code,
        `The address ${quote(url.href)} redirects to ${quote(location)}, whose origin is not allowed.`,
      )
    url = next
  }
  throw new XmlError('ERR_LIMIT', `The address ${quote(first.href)} redirects more than ${MOST_REDIRECTS} times.`)
}

/** Posts the message, or without one gets the address, and returns the body of the answer. */
export async function request(url: URL, client: HttpClient, message?: Message): Promise<Uint8Array> {
  const { timeout, maxBytes, code } = client
  const signal = AbortSignal.timeout(Math.min(timeout, LONGEST_TIMER))
  const post = message && { method: 'POST', headers: message.headers, body: new Uint8Array(message.body) }
  let reader: ReadableStreamDefaultReader<Uint8Array> | undefined
  try {
    reader = (await follow(url, client, { ...post, signal })).body?.getReader()
    const chunks: Uint8Array[] = []
    for (let length = 0, next = await reader?.read(); next && !next.done; next = await reader?.read()) {
      length += next.value.length
      if (length > maxBytes)
        throw new XmlError(
          'ERR_LIMIT',
          `The answer from ${quote(url.href)} is over ${maxBytes} bytes. Raise maxBytes to accept it.`,
        )
      chunks.push(next.value)
    }
    return concatBytes(chunks)
  } catch (cause) {
    if (cause instanceof XmlError) throw cause
    if (signal.aborted)
      throw new XmlError(
        'ERR_LIMIT',
        `The request to ${quote(url.href)} took over ${timeout} ms. Raise timeout to wait longer.`,
      )
    // fetch says no more than that it failed. The reason is its cause.
    const reason = (((cause as Error).cause ?? cause) as Error).message
    throw new XmlError(code, `The request to ${quote(url.href)} failed: ${reason}.`, undefined, { cause })
  } finally {
    await reader?.cancel().catch(() => undefined)
  }
}
