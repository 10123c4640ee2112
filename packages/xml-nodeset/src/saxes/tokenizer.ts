// Turns saxes's tokens into events, and closes the gaps that it leaves in well-formedness.
import { quote } from '../errors.js'
import type { XmlHandler } from '../events.js'
import { predefinedEntity } from '../source/references.js'
import { type SourceAttribute, Utf8Span } from '../source/source-events.js'
import { Byte } from '../source/utf8-cursor.js'
import { flattened } from '../text/strings.js'
import { Code, Saxes, State } from './private-members.js'

/** What a tokenizer leaves to the parser that owns it. */
export interface TokenizerOwner {
  readonly handler: XmlHandler
  refuse(message: string): never
  checkMarkupSize(length: number): void
  attribute(name: string, value: string | SourceAttribute): void
  /** Returns the same name as a string that all its uses share. */
  startElement(name: string, span: Utf8Span | undefined): string
  endElement(span: Utf8Span | undefined): void
  startDoctype(): void
  doctype(text: string): void
  entityInAttribute(name: string): string
  entityInContent(name: string): void
}

const REFERENCE_REST = /[^ \t\r\n<>&"';]*(;|$)/y
const STRAY_AMPERSAND = 'A literal "&" must be written &amp;.'
const TEXT_OUTSIDE_ROOT = 'There is text outside the root element.'

/** saxes's terser messages, said so that the reader can act on them. */
const REWORDED = new Map([
  [
    'disallowed character.',
    'This character may not stand here: control characters never can, and "<" is written &lt;.',
  ],
  ['document must contain a root element.', 'The document has no root element.'],
  ['text data outside of root node.', TEXT_OUTSIDE_ROOT],
  ['malformed character entity.', 'This character reference is malformed, or names a character that XML 1.0 forbids.'],
  ['empty entity name.', STRAY_AMPERSAND],
  ['unexpected end.', 'The document ends in the middle of markup.'],
])

export class Tokenizer extends Saxes {
  protected readonly owner: TokenizerOwner
  protected readonly span: Utf8Span = new Utf8Span()
  protected tagName = ''
  #setAside = ''
  #instructionMustEnd = false

  constructor(owner: TokenizerOwner, fragment: boolean) {
    // Section 2.8: any version 1.x is read as 1.0, the version that Canonical XML is defined for.
    super({ fragment, position: false, defaultXMLVersion: '1.0', forceXMLVersion: true })
    this.owner = owner
    // saxes calls this one without `this`. A function literal here would double the memory: see docs/architecture.md.
    this.textHandler = this.#reportText.bind(this)
  }

  #reportText(text: string): void {
    this.owner.handler.text(text)
  }

  override cdataHandler(text: string): void {
    if (text !== '') this.textHandler(text)
  }

  override commentHandler(text: string): void {
    // saxes reports a comment before its ">".
    this.owner.checkMarkupSize(this.#markupLength + 1)
    this.owner.handler.comment(this.#markupText(text))
  }

  override doctypeHandler(text: string): void {
    this.owner.checkMarkupSize(this.#markupLength)
    this.owner.doctype(this.#markupText(text))
  }

  override piHandler({ target, body }: { target: string; body: string }): void {
    this.owner.checkMarkupSize(this.#markupLength)
    if (target.includes(':')) this.owner.refuse(`The processing instruction ${quote(target)} has a colon in its name.`)
    this.owner.handler.processingInstruction(target, this.#markupText(body))
  }

  /** Whether the XML declaration says standalone="yes". */
  get isStandalone(): boolean {
    return this.xmlDecl.standalone === 'yes'
  }

  /** How many characters of the document have been read. */
  get offset(): number {
    return this.chunkPosition + this.i
  }

  /** The offset at which the markup being read began, or the current one between markup. */
  get settled(): number {
    if (this.#inCharacterData) return this.offset
    if (this.#inTextReference) return this.offset - this.entity.length - 1
    return this.state <= State.BEGIN_WHITESPACE || this.state === State.OPEN_WAKA ? this.offset - 1 : this.span.start
  }

  get #markupLength(): number {
    return this.offset - this.span.start
  }

  get #inCharacterData(): boolean {
    return this.state === State.TEXT || (this.state >= State.CDATA && this.state <= State.CDATA_ENDING_2)
  }

  get #inXmlDeclaration(): boolean {
    return this.state > State.PI_ENDING && this.state < State.OPEN_TAG
  }

  get #inTextReference(): boolean {
    return this.state === State.ENTITY && this.entityReturnState === State.TEXT
  }

  /** Reads a chunk, and reports the text in it at once. */
  read(chunk: string): void {
    this.write(chunk)
    // saxes has added the chunk to chunkPosition, but not reset its index.
    this.i = 0
    this.afterChunk()
  }

  /** Keeps what saxes holds between two chunks small. */
  protected afterChunk(): void {
    this.#flushText()
    this.owner.checkMarkupSize(this.offset - this.settled)
    this.#setMarkupTextAside()
  }

  /**
   * saxes may build its `text` one character at a time, which takes much memory, so all but the last character is moved
   * out after each chunk. One must stay, since saxes behaves differently when `text` is empty.
   */
  #setMarkupTextAside(): void {
    if (this.text.length < 2 || this.#inXmlDeclaration) return
    this.#setAside += this.text.slice(0, -1)
    this.text = this.text.slice(-1)
  }

  /** The whole of a comment, an instruction's data, a value or a DOCTYPE, of which saxes has the `rest`. */
  #markupText(rest: string): string {
    const text = this.#setAside + (rest.length > 256 ? flattened(rest) : rest)
    this.#setAside = ''
    return text
  }

  /** Reports the text read so far, which saxes would hold until the node ends. */
  #flushText(): void {
    if (this.text === '' || !(this.#inCharacterData || this.#inTextReference)) return
    this.textHandler(this.text)
    this.text = ''
  }

  override fail(message: string): never {
    return this.owner.refuse(REWORDED.get(message) ?? `The document is not well-formed: ${message.replace(/\.$/, '')}.`)
  }

  // saxes would read from a stray "&" to the next ";", however far that is, and report the fault there.
  override sEntity(): void {
    REFERENCE_REST.lastIndex = this.i
    if (!REFERENCE_REST.test(this.chunk)) this.owner.refuse(STRAY_AMPERSAND)
    super.sEntity()
  }

  // saxes would report white space here as text, and other text only where it ends.
  override handleTextOutsideRoot(): void {
    const next = this.skipSpaces()
    if (next === Byte.LESS) this.state = State.OPEN_WAKA
    else if (next !== Code.END_OF_CHUNK) this.owner.refuse(TEXT_OUTSIDE_ROOT)
  }

  override sOpenWaka(): void {
    this.span.start = this.offset - 1
    super.sOpenWaka()
  }

  // The tag methods keep a name where saxes would build an object with a dictionary of attributes.
  override sOpenTag(): void {
    const next = this.captureNameChars()
    if (next === Code.END_OF_CHUNK) return
    this.tagName = this.name
    this.name = ''
    this.sawRoot = true
    if (this.closedRoot && !this.fragmentOpt) this.owner.refuse('The document has a second root element.')
    if (next === Byte.GREATER) this.openTag()
    else if (next === Byte.SLASH) this.state = State.OPEN_TAG_SLASH
    else if (next === Byte.SPACE || next === Byte.LF || next === Byte.TAB || next === Byte.CR)
      this.state = State.ATTRIBUTE
    else this.fail('disallowed character in tag name')
  }

  override pushAttribPlain(name: string, value: string): void {
    this.owner.attribute(name, this.#markupText(value))
  }

  override openTag(): void {
    this.owner.checkMarkupSize(this.#markupLength)
    // The name as saxes cut it out would keep its whole chunk in memory for as long as the element is open.
    this.tags.push(this.owner.startElement(this.tagName, this.tagSpan()))
    this.state = State.TEXT
  }

  override openSelfClosingTag(): void {
    this.openTag()
    this.tags.pop()
    this.endElement()
  }

  override closeTag(): void {
    const open = this.tags.pop()
    if (open !== this.name) {
      const expected = open === undefined ? 'no element is open' : `${quote(open)} is open`
      this.owner.refuse(`The end tag ${quote(this.name)} does not match: ${expected}.`)
    }
    this.owner.checkMarkupSize(this.#markupLength)
    this.endElement()
  }

  private endElement(): void {
    this.owner.endElement(this.tagSpan())
    this.closedRoot ||= this.tags.length === 0
    this.name = ''
    this.state = State.TEXT
  }

  protected tagSpan(): Utf8Span | undefined {
    this.span.end = this.offset
    return this.span
  }

  override parseEntity(name: string): string {
    if (name.startsWith('#')) return super.parseEntity(name)
    const character = predefinedEntity(name)
    if (character !== undefined) return character
    if (this.entityReturnState !== State.TEXT) return this.owner.entityInAttribute(name)
    this.#flushText()
    this.owner.entityInContent(name)
    return ''
  }

  override sDoctype(): void {
    if (this.text === '') this.owner.startDoctype()
    super.sDoctype()
  }

  // saxes would end an instruction in the DTD at the first ">" after any "?".
  override sDTDPIEnding(): void {
    const code = this.getCodeNorm()
    this.text += String.fromCodePoint(code)
    if (code !== Byte.QUESTION) this.state = code === Byte.GREATER ? State.DTD : State.DTD_PI
  }

  // saxes would accept <?target?data?>.
  override sPIRest(): void {
    super.sPIRest()
    this.#instructionMustEnd = this.state === State.PI_ENDING
  }

  override sPIEnding(): void {
    if (this.#instructionMustEnd && this.chunk.charCodeAt(this.i) !== Byte.GREATER)
      this.owner.refuse("The document is not well-formed: white space must follow a processing instruction's name.")
    super.sPIEnding()
  }

  override end(): unknown {
    if (this.state === State.ENTITY) this.owner.refuse(STRAY_AMPERSAND)
    const open = this.tags.at(-1)
    if (open !== undefined) this.owner.refuse(`The text ends before the element ${quote(open)} is closed.`)
    return super.end()
  }
}

/** Reads an entity's replacement text, which must be balanced content (section 4.3.2). */
export class EntityTokenizer extends Tokenizer {
  constructor(owner: TokenizerOwner) {
    super(owner, true)
  }

  override sText(): void {
    this.handleTextInRoot()
  }

  // Line ends were normalized before: a CR here came from a character reference, and stays, or is white space.
  override getCode10(): number {
    if (this.chunk.charCodeAt(this.i) !== Byte.CR) return super.getCode10()
    this.prevI = this.i++
    return this.state === State.ATTRIBUTE_VALUE ? Byte.TAB : Byte.CR
  }

  protected override tagSpan(): undefined {
    return undefined
  }
}
