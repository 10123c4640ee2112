// The tokenizer, with shortcuts. They read the plainest spellings of tags and text in one loop, and leave whatever
// else they meet to saxes, in the state that it would have reached itself.
import type { MovingSpan, SourceChunk } from '../events.js'
import { Code, State } from './private-members.js'
import { Tokenizer } from './tokenizer.js'
import { MIRROR, Run } from './utf8-cursor.js'

/** What cannot change saxes's state in text, whatever came before. */
const PLAIN_TEXT = /[\t\n -%'-;=?-\\^-\ud7ff]+/y

/** V8 looks an import up at each use, but not a constant. */
const mirror = MIRROR

export class Scanner extends Tokenizer {
  #source: SourceChunk | undefined

  override write(chunk: string): unknown {
    this.#source = undefined
    try {
      return super.write(chunk)
    } finally {
      mirror.chunk = undefined
    }
  }

  override handleTextInRoot(): void {
    PLAIN_TEXT.lastIndex = this.i
    if (PLAIN_TEXT.test(this.chunk)) {
      this.text += this.chunk.slice(this.i, PLAIN_TEXT.lastIndex)
      this.i = PLAIN_TEXT.lastIndex
      this.forbiddenState = 0
    }
    super.handleTextInRoot()
  }

  override sOpenWaka(): void {
    // A plain tag lies within one chunk.
    if (this.i === 0 || this.closedRoot || !this.#readPlainly()) super.sOpenWaka()
  }

  /** Reads tags and text for as long as it can. False when it has stopped after a "<" that is saxes's to go on from. */
  #readPlainly(): boolean {
    this.#source ??= { text: this.chunk, offset: this.chunkPosition }
    const { tags } = this
    const source = this.#source
    const span: MovingSpan = { start: 0, end: this.offset - 1, plain: source }
    mirror.seek(source, this.i)
    for (;;) {
      span.start = span.end
      this.span.start = span.end
      if (!(mirror.skip(Code.SLASH) ? this.#plainEndTag(span) : this.#plainStartTag(span))) return false
      if (this.state !== State.TEXT || tags.length === 0 || mirror.chunk !== source) return true
      if (mirror.skip(Code.LESS)) this.i++
      else if (!this.#plainText(span)) return true
      this.state = State.OPEN_WAKA
      if (this.i === source.text.length || mirror.chunk !== source) return true
    }
  }

  /** Ends the token at the cursor. */
  #take(span: MovingSpan): MovingSpan {
    this.i = mirror.index
    span.end = this.offset
    this.owner.checkMarkupSize(span.end - span.start)
    this.state = State.TEXT
    return span
  }

  #plainEndTag(span: MovingSpan): boolean {
    const { tags } = this
    if (tags.length < 2 || !mirror.skipName(tags[tags.length - 1], tags.length) || !mirror.skip(Code.GREATER))
      return false
    tags.pop()
    this.owner.endElement(this.#take(span))
    return true
  }

  /** False when it has read nothing. */
  #plainStartTag(span: MovingSpan): boolean {
    const { tags } = this
    const name = mirror.name(tags.length + 1)
    if (name === undefined || !mirror.endsName()) return false
    if (tags.length > 0 && mirror.skip(Code.GREATER)) {
      this.owner.startElement(name, this.#take(span))
      tags[tags.length] = name
    } else this.#restOfStartTag(name, span)
    return true
  }

  /** It may stop between two attributes. */
  #restOfStartTag(tagName: string, span: MovingSpan): void {
    this.tagName = tagName
    this.sawRoot = true
    this.xmlDeclPossible = false
    this.state = State.AFTER_ATTRIBUTE
    this.i = mirror.index
    let isPlain = true
    for (;;) {
      const isSpaced = mirror.skip(Code.SPACE)
      if (mirror.skipSpaces()) isPlain = false
      else if (!isSpaced) break
      const name = mirror.name(0)
      if (name === undefined) {
        isPlain = false
        break
      }
      if (!mirror.skip(Code.EQUALS)) return
      const quote = mirror.skip(Code.QUOTE) ? Code.QUOTE : mirror.skip(Code.APOSTROPHE) && Code.APOSTROPHE
      if (!quote) return
      const value = mirror.run(Run.VALUE)
      if (!mirror.skip(quote)) return
      if (quote !== Code.QUOTE) isPlain = false
      this.i = mirror.index
      this.owner.attribute(name, value)
    }

    const isEmpty = mirror.skip(Code.SLASH)
    if (!mirror.skip(Code.GREATER)) return
    this.#take(span)
    this.owner.startElement(tagName, isPlain ? span : this.tagSpan())
    if (isEmpty) this.endElement()
    else this.tags.push(tagName)
  }

  /** Whether it has reached the next "<". */
  #plainText(span: MovingSpan): boolean {
    const text = mirror.run(Run.TEXT)
    const isWhole = mirror.skip(Code.LESS)
    this.i = mirror.index
    if (!isWhole) this.text = text
    else {
      span.start = span.end
      span.end = this.offset - 1
      this.owner.handler.text(text, mirror.hadCrLf ? undefined : span)
    }
    return isWhole
  }
}
