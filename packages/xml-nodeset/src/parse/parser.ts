// Text to events. Trees and streams both come through here, so they accept exactly the same documents.
import { AttributeLists, type RawAttribute } from '../dtd/attribute-lists.js'
import { DtdReader } from '../dtd/dtd.js'
import { DtdInput } from '../dtd/dtd-input.js'
import { Entities } from '../dtd/entities.js'
import { type Position, XmlError } from '../errors.js'
import { type MovingSpan, NONE, type XmlHandler } from '../events.js'
import { overLimit, PARSE_LIMITS, type ParseLimits, resolveLimits } from '../limits.js'
import { Scanner } from '../saxes/scanner.js'
import { EntityTokenizer, type Tokenizer, type TokenizerOwner } from '../saxes/tokenizer.js'
import { advance, START } from '../text/position.js'
import { NamespaceResolver, refuseAttributes } from './namespaces.js'
import { describeLookalike, SNIFF_LENGTH } from './not-xml.js'

export interface ParseOptions {
  /** Accept a DOCTYPE, and apply its entities, attribute defaults and ID types. Default false. */
  readonly dtd?: boolean
  /** Supplies the external subset and external entities. Nothing external is read in any other way. */
  readonly resolveEntity?: (systemId: string) => Uint8Array | undefined
  /**
   * Id attributes beside `Id`, `ID`, `id`, `xml:id`, WS-Security's `Id` and those that the DTD declares: a name as it
   * is written, or `{namespace}localName`.
   */
  readonly idAttributes?: readonly string[]
  readonly limits?: Partial<ParseLimits>
}

export const DOCTYPE_NOT_ALLOWED =
  "The document has a DOCTYPE, which is refused by default. To accept it, add 'dtd' to allow (or parse with dtd: true)."

export class Parser implements TokenizerOwner {
  readonly limits: ParseLimits
  hasDoctype = false
  readonly #tokenizer: Tokenizer
  /** One for each level of entity nesting, made when first needed. */
  readonly #entityTokenizers: Tokenizer[] = []
  readonly #namespaces: NamespaceResolver
  readonly #entities: Entities
  #attributeLists: AttributeLists | undefined
  /** With a DTD, a tag's attributes wait here for their types and defaults. */
  #attributes: RawAttribute[] = []
  #head = ''
  #ended = false
  #doctypeStart = START
  #doctypePosition: (() => Position) | undefined

  constructor(
    readonly handler: XmlHandler,
    private readonly options: ParseOptions,
    private readonly locate: (offset: number) => Position,
  ) {
    const { idAttributes = NONE, limits, resolveEntity } = options
    if (!Array.isArray(idAttributes)) throw new XmlError('ERR_INVALID_ARGUMENT', 'idAttributes must be a list of names')
    this.limits = resolveLimits(PARSE_LIMITS, limits)
    this.refuse = this.refuse.bind(this)
    // A copy of the list, which the caller could change during a stream.
    this.#namespaces = new NamespaceResolver(this.limits, idAttributes.map(String), this.refuse)
    this.#entities = new Entities(this.limits, resolveEntity, this.refuse)
    this.#tokenizer = new Scanner(this, false)
  }

  /** The offset before which every tag has been reported. */
  get settled(): number {
    return this.#tokenizer.settled
  }

  write(text: string): void {
    if (this.#head.length < SNIFF_LENGTH) this.#head += text.slice(0, SNIFF_LENGTH)
    this.#tokenizer.read(text)
  }

  checkMarkupSize(length: number): void {
    if (length > this.limits.markupSize)
      this.refuse(
        overLimit(this.limits, 'markupSize', 'a tag, comment, instruction or DOCTYPE is too long'),
        'ERR_LIMIT',
      )
  }

  end(): void {
    this.#ended = true
    this.#tokenizer.close()
    this.#namespaces.names.handOn()
  }

  refuse(message: string, code: `ERR_${string}` = 'ERR_XML_MALFORMED'): never {
    const lookalike = code === 'ERR_XML_MALFORMED' ? describeLookalike(this.#head) : undefined
    const offset = Math.max(0, this.#tokenizer.offset - (this.#ended ? 0 : 1))
    const position = this.#doctypePosition?.() ?? this.locate(offset)
    throw new XmlError(code, lookalike ?? message, position)
  }

  attribute(name: string, value: string): void {
    if (!this.#attributeLists) this.#namespaces.attribute(name, value, false)
    else if (this.#attributes.push({ name, value, declaredId: false }) > this.limits.attributes)
      refuseAttributes(this.limits, this.refuse)
  }

  startElement(name: string, span: MovingSpan | undefined): void {
    if (this.#attributeLists) {
      this.#attributeLists.apply(name, this.#attributes)
      for (const raw of this.#attributes.splice(0)) this.#namespaces.attribute(raw.name, raw.value, raw.declaredId)
      if (span) span.plain = undefined
    }
    this.handler.startElement(this.#namespaces.open(name), span)
  }

  endElement(span: MovingSpan | undefined): void {
    this.#namespaces.close()
    this.handler.endElement(span)
  }

  startDoctype(): void {
    if (this.options.dtd !== true) this.refuse(DOCTYPE_NOT_ALLOWED, 'ERR_NOT_ALLOWED')
    this.#doctypeStart = this.locate(this.#tokenizer.offset)
  }

  doctype(text: string): void {
    if (text.length > this.limits.entityExpansion)
      this.refuse(overLimit(this.limits, 'entityExpansion', 'the DOCTYPE is too long'), 'ERR_LIMIT')
    this.hasDoctype = true
    this.#entities.standalone = this.#tokenizer.xmlDecl.standalone === 'yes'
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
