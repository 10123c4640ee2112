// The timestamp protocol over HTTP: RFC 3161 section 3.4.
import { invalid } from '../errors.js'
import type { TimestampSource } from '../options/levels.js'
import { expectFields } from '../options/read.js'
import { checkHttpLimits, type HttpClient, httpUrl, request } from './request.js'

/** The options of {@link httpTimestamp}. */
export interface HttpTimestampOptions {
  /** The milliseconds that one request may take, with its redirects and its body. The default is 10,000. */
  readonly timeout?: number
  /** The largest size of a reply. The default is 1 MiB. */
  readonly maxBytes?: number
  /** Further headers, such as `Authorization`. */
  readonly headers?: Readonly<Record<string, string>>
}

/**
 * Makes a value for the option `timestamp` that posts each request to an authority. It follows redirects only within
 * the origin of `url`. A failure is `ERR_TIMESTAMP`, or `ERR_LIMIT` when the reply is too slow or too large.
 */
export function httpTimestamp(url: string | URL, options: HttpTimestampOptions = {}): TimestampSource {
  const address = httpUrl(url)
  if (!address)
    throw invalid('The address of a timestamp authority must be an http or https URL. Put any credentials in headers.')
  expectFields(options, 'of httpTimestamp', ['timeout', 'maxBytes', 'headers'])
  const { timeout = 10_000, maxBytes = 2 ** 20 } = options
  checkHttpLimits(timeout, maxBytes)
  const client: HttpClient = { origins: new Set([address.origin]), timeout, maxBytes, code: 'ERR_TIMESTAMP' }
  const headers = { ...options.headers, 'content-type': 'application/timestamp-query' }
  return (body) => request(address, client, { body, headers })
}
