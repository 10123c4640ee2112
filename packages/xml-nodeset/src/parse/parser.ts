// Text to events. Trees and streams both come through here, so they accept exactly the same documents.
import { AttributeLists, type RawAttribute } from '../dtd/attribute-lists.js'
import { DtdReader } from '../dtd/dtd.js'
import { DtdInput } from '../dtd/dtd-input.js'
import { Entities } from '../dtd/entities.js'
import { type Position, XmlError } from '../errors.js'
import { NONE, type XmlHandler } from '../events.js'
import { overLimit, PARSE_LIMITS, type ParseLimits, resolveLimits } from '../limits.js'
import { refuseNearMisses } from '../options.js'
import { Scanner } from '../saxes/scanner.js'
import { EntityTokenizer, type Tokenizer, type TokenizerOwner } from '../saxes/tokenizer.js'
import { advance, START } from '../source/position.js'
import type { SourceAttribute, Utf8Span } from '../source/source-events.js'
import { endOfWholeCharacters, Utf8Source } from '../source/utf8-source.js'
import { concatBytes } from '../text/bytes.js'
import { NamespaceResolver, refuseAttributes } from './namespaces.js'
import { describeLookalike, SNIFF_LENGTH } from './not-xml.js'

/** What the parser accepts, and how much of it. */
export interface ParseOptions {
  /** Accept a DOCTYPE, and apply its entities, attribute defaults and ID types. Default false. */
  readonly dtd?: boolean
  /** Supplies the external subset and external entities. Nothing external is read in any other way. */
  readonly resolveEntity?: (systemId: string) => Uint8Array | undefined
  /**
   * Id attributes beside `Id`, `ID`, `id`, `xml:id`, WS-Security's `Id` and those that the DTD declares: a name as it
   * is written, or `{namespace}localName`. The namespace `*` is any, or none.
   */
  readonly idAttributes?: readonly string[]
  /** Limits to use in place of those in `PARSE_LIMITS`. */
  readonly limits?: Partial<ParseLimits>
}

export const DOCTYPE_NOT_ALLOWED =
  "The document has a DOCTYPE, which is refused by default. To accept it, add 'dtd' to allow (or parse with dtd: true)."

export class Parser implements TokenizerOwner {
  readonly limits: ParseLimits
  hasDoctype = false
  readonly #tokenizer: Scanner
  /** One for each level of entity nesting, made when first needed. */
  readonly #entityTokenizers: Tokenizer[] = []
  readonly #namespaces: NamespaceResolver
  readonly #entities: Entities
  #attributeLists: AttributeLists | undefined
  /** With a DTD, a tag's attributes wait here for their types and defaults. */
  #attributes: RawAttribute[] = []
  /** The start of the document, which tells what it is when it is not XML. */
  #head: string | Utf8Source = ''
  /** A chunk's last CR waits for the next chunk, which may begin with its LF. So does an incomplete character. */
  #heldText = ''
  #heldBytes: Uint8Array | undefined
  readonly #allowsDoctype: boolean
  #ended = false
  #doctypeStart = START
  #doctypePosition: (() => Position) | undefined

  constructor(
    readonly handler: XmlHandler,
    options: ParseOptions,
    private readonly locate: (offset: number) => Position,
  ) {
    refuseNearMisses(options, ['limits'])
    const { idAttributes = NONE, limits, resolveEntity } = options
    if (!Array.isArray(idAttributes))
      throw new XmlError('ERR_INVALID_ARGUMENT', 'The option idAttributes must be a list of names.')
    this.limits = resolveLimits(PARSE_LIMITS, limits)
    this.#allowsDoctype = options.dtd === true
    this.refuse = this.refuse.bind(this)
    // The list is copied, since the caller could change it during a stream.
    this.#namespaces = new NamespaceResolver(this.limits, idAttributes.map(String), this.refuse)
    this.#entities = new Entities(this.limits, resolveEntity, this.refuse)
    this.#tokenizer = new Scanner(this, false)
    this.#namespaces.names.input = this.#tokenizer
  }

  /** The offset before which every tag has been reported. */
  get settled(): number {
    return this.#tokenizer.settled
  }

  /** Reads a whole document. The handler must be a `SourceHandler`. */
  writeWhole(source: Utf8Source): void {
    this.#head = source
    this.#tokenizer.scan(source)
  }

  /** Reads the next chunk. If the document is in UTF-8, `bytes` are those that `text` was just decoded from. */
  write(text: string, bytes?: Uint8Array): void {
    if (this.#head.length < SNIFF_LENGTH) this.#head += text.slice(0, SNIFF_LENGTH)
    const all = this.#heldText + text
    this.#heldText = all.endsWith('\r') ? '\r' : ''
    const ready = this.#heldText ? all.slice(0, -1) : all
    this.#tokenizer.scan(bytes ? this.#readyBytes(bytes) : Utf8Source.fromText(ready), ready)
  }

  #readyBytes(next: Uint8Array): Utf8Source {
    const bytes = this.#heldBytes?.length ? concatBytes([this.#heldBytes, next]) : next
    const end = endOfWholeCharacters(bytes) - this.#heldText.length
    this.#heldBytes = new Uint8Array(bytes.subarray(end))
    return Utf8Source.copyOf(bytes.subarray(0, end))
  }

  checkMarkupSize(length: number): void {
    if (length > this.limits.markupSize)
      this.refuse(
        overLimit(this.limits, 'markupSize', 'A tag, comment, instruction or DOCTYPE is too long'),
        'ERR_LIMIT',
      )
  }

  end(): void {
    if (this.#heldText) this.#tokenizer.scan(Utf8Source.fromText(this.#heldText), this.#heldText)
    this.#ended = true
    this.#tokenizer.close()
    this.#namespaces.names.handOn()
  }

  refuse(message: string, code: `ERR_${string}` = 'ERR_XML_MALFORMED'): never {
    const lookalike = code === 'ERR_XML_MALFORMED' ? describeLookalike(this.#headText) : undefined
    const offset = Math.max(0, this.#tokenizer.offset - (this.#ended ? 0 : 1))
    const position = this.#doctypePosition?.() ?? this.locate(offset)
    throw new XmlError(code, lookalike ?? message, position)
  }

  get #headText(): string {
    const head = this.#head
    if (typeof head === 'string') return head
    return new TextDecoder().decode(head.bytes.subarray(0, Math.min(head.length, SNIFF_LENGTH)))
  }

  attribute(name: string, value: string | SourceAttribute): void {
    if (!this.#attributeLists) this.#namespaces.attribute(name, value, false)
    else if (
      this.#attributes.push({ name, value: typeof value === 'string' ? value : value.value, declaredId: false }) >
      this.limits.attributes
    )
      refuseAttributes(this.limits, this.refuse)
  }

  startElement(name: string, span: Utf8Span | undefined): string {
    if (this.#attributeLists) {
      this.#attributeLists.apply(name, this.#attributes)
      for (const raw of this.#attributes.splice(0)) this.#namespaces.attribute(raw.name, raw.value, raw.declaredId)
      // Defaults and types can make the tag say more than its source does.
      if (span) {
        span.plain = undefined
        span.isCanonical = false
      }
    }
    const tag = this.#namespaces.open(name)
    this.handler.startElement(tag, span)
    return tag.qname.name
  }

  endElement(span: Utf8Span | undefined): void {
    this.#namespaces.close()
    this.handler.endElement(span)
  }

  startDoctype(): void {
    if (!this.#allowsDoctype) this.refuse(DOCTYPE_NOT_ALLOWED, 'ERR_NOT_ALLOWED')
    this.#doctypeStart = this.locate(this.#tokenizer.offset)
  }

  doctype(text: string): void {
    if (text.length > this.limits.entityExpansion)
      this.refuse(overLimit(this.limits, 'entityExpansion', 'The DOCTYPE is too long'), 'ERR_LIMIT')
    this.hasDoctype = true
    this.#entities.standalone = this.#tokenizer.isStandalone
    this.#attributeLists = new AttributeLists(this.#entities)
    const input = new DtdInput(text, this.#entities, this.refuse)
    this.#doctypePosition = () => advance(this.#doctypeStart, text.slice(0, input.offset), ' ')
    new DtdReader(input, this.#entities, this.#attributeLists).read()
    this.#doctypePosition = undefined
  }

  entityInAttribute(name: string): string {
    return this.#entities.inAttribute(name)
  }

  entityInContent(name: string): void {
    const entities = this.#entities
    const entityTokenizers = this.#entityTokenizers
    const level = entities.depth
    const text = entities.enter(entities.general(name))
    if (/[<&\]]/.test(text)) {
      entityTokenizers[level] ??= new EntityTokenizer(this)
      entityTokenizers[level].read(text)
      entityTokenizers[level].close()
    } else if (text !== '') this.handler.text(text)
    entities.leave()
  }
}
