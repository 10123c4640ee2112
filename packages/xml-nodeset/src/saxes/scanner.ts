// The tokenizer, with shortcuts. It reads the usual spellings of tags, text and comments straight from the UTF-8. What
// else it meets it leaves to saxes, in the state that saxes would have reached by itself. So saxes finds every fault.
import type { QName, SourceChunk } from '../events.js'
import { attributeValue, textValue } from '../source/references.js'
import { SourceAttribute, type SourceHandler, type Utf8Span } from '../source/source-events.js'
import { Byte, Found, Utf8Cursor } from '../source/utf8-cursor.js'
import { isContinuation, type Utf8Source } from '../source/utf8-source.js'
import { State } from './private-members.js'
import { Tokenizer } from './tokenizer.js'

/** How many bytes are decoded at a time for saxes, when the text is not at hand. */
const WINDOW_SIZE = 256

const USUAL_DECLARATIONS = [
  '<?xml version="1.0" encoding="UTF-8"?>',
  '<?xml version="1.0" encoding="utf-8"?>',
  '<?xml version="1.0"?>',
]

/** The namespace resolver gives each attribute its name. */
const UNRESOLVED = undefined as unknown as QName

export class Scanner extends Tokenizer {
  #cursor!: Utf8Cursor
  /** The offset in the document's text at which the cursor's source starts. */
  #offset = 0
  /** The source as a string, if the handler takes strings. */
  #decoded: SourceChunk | undefined
  /** saxes's `chunk` is a window on the source. This is the cursor's index at its start. */
  #windowIndex = 0

  /**
   * Reads the next part of the document, which must not end inside a character or a CR LF. Without the same part as
   * `text`, the handler must be a `SourceHandler`.
   */
  scan(source: Utf8Source, text?: string): void {
    const cursor = new Utf8Cursor(source)
    this.#cursor = cursor
    this.#offset = this.offset
    this.#decoded = text === undefined ? undefined : { text, offset: this.offset }
    this.#windowIndex = 0
    this.chunk = text ?? ''
    this.span.source = source
    if (this.state === State.BEGIN) this.#usualDeclaration(cursor)
    while (cursor.at < source.length) {
      if (this.#canTakeOver) this.#readTokens(cursor)
      if (cursor.at < source.length) this.#letSaxesRead(cursor)
    }
    this.chunkPosition = this.#offset + cursor.index
    this.i = 0
    this.afterChunk()
  }

  #usualDeclaration(cursor: Utf8Cursor): void {
    if (!USUAL_DECLARATIONS.some((declaration) => cursor.skipAscii(declaration))) return
    this.xmlDeclPossible = false
    this.state = State.TEXT
    this.i = cursor.index
  }

  /** Whether saxes stands between two tokens, or just after a "<" of this source. */
  get #canTakeOver(): boolean {
    if (this.state === State.TEXT) return this.text === '' && this.forbiddenState === 0
    return this.state === State.OPEN_WAKA && !this.closedRoot && this.offset > this.#offset
  }

  /** Runs saxes from the cursor on, for one step at least, until a shortcut can apply or its window ends. */
  #letSaxesRead(cursor: Utf8Cursor): void {
    if (cursor.index >= this.#windowIndex + this.chunk.length) this.#decodeWindow(cursor)
    const { length } = this.chunk
    this.chunkPosition = this.#offset + this.#windowIndex
    this.i = cursor.index - this.#windowIndex
    do this.stateTable[this.state].call(this)
    while (this.i < length && !this.#canTakeOver)
    // saxes steps past the end when it finds it.
    if (this.i > length) this.i = length
    this.#followSaxes()
    if (this.i === length) this.afterChunk()
  }

  #decodeWindow({ source, at, index }: Utf8Cursor): void {
    const { bytes } = source
    let end = Math.min(at + WINDOW_SIZE, source.length)
    while (isContinuation(bytes[end]) || (bytes[end] === Byte.LF && bytes[end - 1] === Byte.CR)) end++
    this.#windowIndex = index
    try {
      this.chunk = source.decode(at, end)
    } catch {
      this.owner.refuse('The document is not valid UTF-8.')
    }
  }

  /** Moves the cursor to where saxes is, and returns its offset in bytes. */
  #followSaxes(): number {
    this.#cursor.seek(this.offset - this.#offset)
    return this.#cursor.at
  }

  override sOpenWaka(): void {
    this.span.byteStart = this.#followSaxes() - 1
    super.sOpenWaka()
  }

  protected override tagSpan(): Utf8Span {
    const { span } = this
    span.end = this.offset
    span.byteEnd = this.#followSaxes()
    span.isCanonical = false
    span.plain = undefined
    return span
  }

  /** Reads tokens for as long as it can. While it does, `i` is the cursor's index after the last thing reported. */
  #readTokens(cursor: Utf8Cursor): void {
    const { tags, span } = this
    const { bytes } = cursor.source
    this.chunkPosition = this.#offset
    this.i = cursor.index
    for (;;) {
      if (this.state === State.TEXT) {
        if (tags.length === 0) cursor.skipSpaces()
        else if (bytes[cursor.at] !== Byte.LESS || bytes[cursor.at + 1] === Byte.BANG) this.#text(cursor)
        const opensMarkup = bytes[cursor.at] === Byte.LESS && !this.closedRoot
        if (opensMarkup) cursor.at++
        this.i = cursor.index
        if (!opensMarkup) return
        this.state = State.OPEN_WAKA
      }
      let read = cursor.at
      span.start = this.#offset + this.i - 1
      span.byteStart = read - 1
      if (bytes[read] === Byte.SLASH) this.#endTag(cursor)
      else if (bytes[read] === Byte.BANG) this.#comment(cursor)
      else read = this.#startTag(cursor)
      if ((this.state as State) !== State.TEXT) {
        cursor.moveTo(read, this.i)
        return
      }
    }
  }

  /** Ends a token at the cursor. `found` says how it was spelled. */
  #endToken(cursor: Utf8Cursor, found: number): Utf8Span {
    const { span } = this
    this.i = cursor.index
    this.state = State.TEXT
    span.end = this.#offset + this.i
    span.byteEnd = cursor.at
    span.isCanonical = (found & Found.NOT_CANONICAL) === 0
    const plain = found & Found.NOT_PLAIN ? undefined : this.#decoded
    if (span.plain !== plain) span.plain = plain
    return span
  }

  #endMarkup(cursor: Utf8Cursor, found: number): Utf8Span {
    const span = this.#endToken(cursor, found)
    this.owner.checkMarkupSize(span.end - span.start)
    return span
  }

  /** Reports the text at the cursor, if there is any. */
  #text(cursor: Utf8Cursor): void {
    // A CR LF reads as its LF. Leaving a first CR out keeps the indentation of such a document canonical.
    if (cursor.next === Byte.CR && cursor.skipAscii('\r\n')) cursor.at--
    const { at, index } = cursor
    cursor.skipText()
    if (cursor.at === at) return
    const span = this.#endToken(cursor, cursor.found)
    span.start = this.#offset + index
    span.byteStart = at
    span.isEscaped = (cursor.found & Found.ESCAPE) !== 0
    if (this.#decoded === undefined) (this.owner.handler as SourceHandler).sourceText(span)
    else {
      const spelled = this.#decoded.text.slice(index, this.i)
      const value = span.isEscaped ? textValue(spelled) : spelled
      if (value !== '') this.owner.handler.text(value, span)
    }
  }

  #endTag(cursor: Utf8Cursor): void {
    const { tags } = this
    if (tags.length === 0 || !cursor.skipEndTag(tags[tags.length - 1], tags.length)) return
    const span = this.#endMarkup(cursor, 0)
    tags.pop()
    if (tags.length === 0) this.closedRoot = true
    this.owner.endElement(span)
  }

  #comment(cursor: Utf8Cursor): void {
    if (this.tags.length === 0 || !cursor.skipAscii('!--')) return
    const start = cursor.at
    if (!cursor.skipComment()) return
    this.#endMarkup(cursor, 0)
    this.owner.handler.comment(cursor.source.decode(start, cursor.at - '-->'.length))
  }

  /** Reads a start tag, or its name and some attributes. Returns the offset in bytes up to which it has read. */
  #startTag(cursor: Utf8Cursor): number {
    const { tags } = this
    const start = cursor.at
    const name = cursor.name(tags.length + 1)
    if (name === undefined) return start
    if (tags.length === 0 || !cursor.skip(Byte.GREATER))
      return cursor.endsTagName ? this.#restOfStartTag(cursor, name) : start
    this.owner.startElement(name, this.#endMarkup(cursor, 0))
    tags[tags.length] = name
    return cursor.at
  }

  #restOfStartTag(cursor: Utf8Cursor, name: string): number {
    let read: number
    this.tagName = name
    this.sawRoot = true
    this.xmlDeclPossible = false
    this.state = State.AFTER_ATTRIBUTE
    let found = 0
    for (let count = 0; ; count++) {
      this.i = cursor.index
      read = cursor.at
      this.span.ends[count] = read
      const isSpaced = cursor.skip(Byte.SPACE)
      if (cursor.skipSpaces()) found |= Found.REWRITTEN
      else if (!isSpaced) break
      if (cursor.next === Byte.SLASH || cursor.next === Byte.GREATER) {
        found |= Found.REWRITTEN
        break
      }
      if (!this.#attribute(cursor)) return read
      found |= cursor.found
    }

    const isEmpty = cursor.skip(Byte.SLASH)
    if (!cursor.skip(Byte.GREATER)) return read
    const span = this.#endMarkup(cursor, found)
    this.owner.startElement(name, span)
    if (isEmpty) {
      this.closedRoot = this.tags.length === 0
      this.owner.endElement(this.#endToken(cursor, Found.REWRITTEN))
    } else this.tags[this.tags.length] = name
    return cursor.at
  }

  /** Reports the attribute at the cursor, and returns true, or else reports nothing. */
  #attribute(cursor: Utf8Cursor): boolean {
    const nameStart = cursor.at
    const name = cursor.name(0)
    if (name === undefined || !cursor.skip(Byte.EQUALS)) return false
    const quote = cursor.next
    if (quote !== Byte.QUOTE && quote !== Byte.APOSTROPHE) return false
    cursor.at++
    const { at, index } = cursor
    if (!cursor.skipValue(quote)) return false
    if (quote === Byte.APOSTROPHE) cursor.found |= Found.NOT_CANONICAL | Found.NOT_PLAIN
    this.i = cursor.index

    const isEscaped = (cursor.found & Found.ESCAPE) !== 0
    if (this.#decoded === undefined) {
      const isCanonical = (cursor.found & Found.NOT_CANONICAL) === 0
      const { source, at: end } = cursor
      this.owner.attribute(
        name,
        new SourceAttribute(UNRESOLVED, false, source, nameStart, at, end - 1, isCanonical, isEscaped),
      )
    } else {
      const spelled = this.#decoded.text.slice(index, this.i - 1)
      this.owner.attribute(name, isEscaped ? attributeValue(spelled) : spelled)
    }
    return true
  }
}
