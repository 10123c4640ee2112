// The start tags of a stream's open elements, in bounded memory.
import type { StartTag } from '@xmlseal/xml-nodeset'
import { detached, inheritedPart } from '@xmlseal/xml-nodeset/internal'

/** About what an attribute takes in memory beside its value. */
const ATTRIBUTE_SIZE = 64

export class OpenTags {
  /** From the root element inwards. */
  readonly tags: StartTag[] = []
  /** For each tag that has outlived a chunk: the size of its attributes and of its ancestors', as they were written. */
  readonly #sizes: number[] = []

  /** Attributes are kept up to `capacity` characters. Beyond that, a tag keeps only what canonicalization needs. */
  constructor(private readonly capacity: number) {}

  /** Whether every tag still has all of its attributes. */
  get areWhole(): boolean {
    return (this.#sizes.at(-1) ?? 0) <= this.capacity
  }

  push(tag: StartTag): void {
    this.tags[this.tags.length] = tag
  }

  pop(): void {
    if (this.#sizes.length === this.tags.length) this.#sizes.pop()
    this.tags.pop()
  }

  /** Few tags outlive the chunk that they came in. Those are copied here, so that they do not keep it in memory. */
  endChunk(): void {
    const { tags } = this
    for (let depth = this.#sizes.length; depth < tags.length; depth++) {
      const tag = tags[depth]
      const outer = this.#sizes.at(-1) ?? 0
      this.#sizes.push(tag.attributes.reduce((size, { value }) => size + ATTRIBUTE_SIZE + value.length, outer))
      tags[depth] = this.areWhole
        ? { ...tag, attributes: tag.attributes.map((each) => ({ ...each, value: detached(each.value) })) }
        : inheritedPart(tag)
    }
  }
}
