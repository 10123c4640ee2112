// Noticing that a source gives other bytes on a later pass than it gave on the first.
import { createDigest, SHA256 } from '@xmlseal/digest'
import { equalBytes } from '../verify/digest-value.js'
import { openSource, type StreamSource, sourceChanged } from './source.js'

/** The same source, except that a pass throws `ERR_SOURCE_CHANGED` at its end if it differs from the first. */
export function unchangedSource(source: StreamSource, signal: AbortSignal | undefined): StreamSource {
  if (typeof source !== 'function') return source
  let first: Uint8Array | undefined
  return async function* () {
    const hash = createDigest(SHA256)
    for await (const chunk of openSource(source, signal)) {
      hash.update(chunk)
      yield chunk
    }
    const digest = hash.digest()
    first ??= digest
    if (!equalBytes(first, digest)) throw sourceChanged()
  }
}
