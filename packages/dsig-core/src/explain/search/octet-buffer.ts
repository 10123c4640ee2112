// The memory into which trials write. It is used again and again, so that a long search leaves no garbage.
import { XmlError } from '@xmlseal/xml-nodeset'

/** A shorter range is copied faster by a loop than through a view. */
const SHORT_RANGE = 48

export class OctetBuffer {
  private bytes = new Uint8Array(0)
  private length = 0
  private limit = 0

  /** Empties it. Writing more than `limit` octets is then `ERR_LIMIT`. */
  reset(limit: number): void {
    this.length = 0
    this.limit = limit
  }

  clear(): void {
    this.length = 0
  }

  /** A view, which the next trial overwrites. */
  get octets(): Uint8Array {
    return this.bytes.subarray(0, this.length)
  }

  private reserve(more: number): void {
    const needed = this.length + more
    if (needed > this.limit) throw new XmlError('ERR_LIMIT', 'A trial gives too many octets.')
    if (needed <= this.bytes.length) return
    const larger = new Uint8Array(Math.min(this.limit, 2 * needed))
    larger.set(this.octets)
    this.bytes = larger
  }

  copy(source: Uint8Array, start = 0, end = source.length): true {
    this.reserve(end - start)
    const { bytes, length } = this
    if (end - start > SHORT_RANGE) bytes.set(source.subarray(start, end), length)
    else for (let at = start, to = length; at < end; ) bytes[to++] = source[at++]
    this.length += end - start
    return true
  }

  byte(value: number): void {
    this.reserve(1)
    this.bytes[this.length++] = value
  }

  ascii(text: string): void {
    this.reserve(text.length)
    const { bytes, length } = this
    for (let at = 0; at < text.length; at++) bytes[length + at] = text.charCodeAt(at)
    this.length += text.length
  }

  text(text: string): true {
    return this.copy(new TextEncoder().encode(text))
  }
}
