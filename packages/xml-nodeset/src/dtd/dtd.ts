// The document type declaration, as a non-validating processor reads it (XML 1.0 sections 2.8, 3.2 to 3.4, 4.2, 5.1).

import { replaceEach } from '../text/strings.js'
import { isNCName } from '../text/syntax.js'
import type { AttributeLists } from './attribute-lists.js'
import type { DtdInput } from './dtd-input.js'
import type { Entities } from './entities.js'

const ATTRIBUTE_TYPE = /CDATA|IDREFS?|ID|ENTITY|ENTITIES|NMTOKENS?/y
const PUBLIC_ID = /^[-\n\r a-zA-Z0-9'()+,./:=?;!*#@$_%]*$/
const REPETITION = /[?*+]/y
const UP_TO_SECTION_MARK = /[\s\S]*?(<!\[|\]\]>)/y

export class DtdReader {
  #openSections = 0

  constructor(
    private readonly input: DtdInput,
    private readonly entities: Entities,
    private readonly attributeLists: AttributeLists,
  ) {}

  /** Reads what stands between "<!DOCTYPE" and ">". */
  read(): void {
    const { input } = this
    input.expectSpace()
    input.qualifiedName()
    const systemId = input.skipSpace() ? this.#externalId() : undefined
    input.skipSpace()
    if (input.take('[')) {
      this.#declarations()
      if (input.inEntity || !input.take(']')) input.expected('a declaration')
      input.skipSpace()
    }
    if (!input.atEnd) input.expected('">"')
    if (systemId === undefined || !input.open({ name: '[external subset]', systemId })) return
    this.#declarations()
    if (!input.atEnd) input.expected('a declaration')
  }

  /** Section 5.1: after a parameter entity that was not read, declarations are checked but not used. */
  get #binding(): boolean {
    return !this.entities.incomplete || this.entities.standalone
  }

  #declarations(): void {
    const { input } = this
    for (;;) {
      input.skipSeparators()
      if (input.take('<!--')) this.#comment()
      else if (input.take('<?')) this.#processingInstruction()
      else if (input.take('<!ELEMENT')) this.#declaration(this.#element)
      else if (input.take('<!ATTLIST')) this.#declaration(this.#attributeList)
      else if (input.take('<!ENTITY')) this.#declaration(this.#entity)
      else if (input.take('<!NOTATION')) this.#declaration(this.#notation)
      else if (input.external && input.take('<![')) this.#conditionalSection()
      else if (this.#openSections > 0 && input.take(']]>')) this.#openSections--
      else break
    }
    if (this.#openSections > 0) input.expected('"]]>"')
  }

  #declaration(body: (this: DtdReader) => void): void {
    this.input.expectSpace()
    body.call(this)
    this.input.skipSpace()
    this.input.expect('>')
  }

  #comment(): void {
    this.input.until('--')
    this.input.expect('>')
  }

  #processingInstruction(): void {
    if (this.input.colonFreeName().toLowerCase() === 'xml') this.input.expected('a name other than "xml"')
    if (/^[^ \t\n\r]/.test(this.input.until('?>'))) this.input.expected("white space after the instruction's name")
  }

  #conditionalSection(): void {
    const { input } = this
    input.skipSpace()
    const keyword = input.match(/INCLUDE|IGNORE/y) ?? input.expected('INCLUDE or IGNORE')
    input.skipSpace()
    input.expect('[')
    if (keyword === 'INCLUDE') this.#openSections++
    else
      for (let depth = 1; depth > 0; )
        depth += (input.match(UP_TO_SECTION_MARK) ?? input.expected('"]]>"')).endsWith('[') ? 1 : -1
  }

  #element(): void {
    const { input } = this
    input.qualifiedName()
    input.expectSpace()
    if (input.take('EMPTY') || input.take('ANY')) return
    input.expect('(')
    input.skipSpace()
    if (input.take('#PCDATA')) this.#mixedContent()
    else this.#elementContent()
  }

  #mixedContent(): void {
    const { input } = this
    const names = this.#moreAlternatives(() => input.qualifiedName())
    if (!input.take('*') && names > 0) input.expected('"*"')
  }

  /** Reads `('|' item)* ')'`, and returns the number of items. */
  #moreAlternatives(item: () => void): number {
    const { input } = this
    for (let count = 0; ; count++) {
      input.skipSpace()
      if (input.take(')')) return count
      input.expect('|')
      input.skipSpace()
      item()
    }
  }

  #elementContent(): void {
    const { input } = this
    // Each open group's separator, once it has shown one.
    const groups: (string | undefined)[] = [undefined]
    for (;;) {
      for (input.skipSpace(); input.take('('); input.skipSpace()) groups.push(undefined)
      input.qualifiedName()
      input.match(REPETITION)
      for (input.skipSpace(); input.take(')'); input.skipSpace()) {
        input.match(REPETITION)
        groups.pop()
        if (groups.length === 0) return
      }
      const separator = input.match(/[|,]/y) ?? input.expected('"|", "," or ")"')
      if (separator !== (groups.pop() ?? separator)) input.expected('one kind of separator in a group')
      groups.push(separator)
    }
  }

  #attributeList(): void {
    const { input } = this
    const element = input.qualifiedName()
    while (input.skipSpace() && input.match(/(?=>)/y) === undefined) {
      const name = input.qualifiedName()
      input.expectSpace()
      const type = input.match(ATTRIBUTE_TYPE) ?? this.#enumeration()
      input.expectSpace()
      const defaultValue = this.#attributeDefault()
      if (this.#binding) this.attributeLists.declare(element, { name, type, defaultValue })
    }
  }

  #enumeration(): string {
    const { input } = this
    const notation = input.take('NOTATION')
    if (notation) input.expectSpace()
    const item = (): string => (notation ? input.colonFreeName() : input.nameToken())
    input.expect('(')
    input.skipSpace()
    item()
    this.#moreAlternatives(item)
    return 'enumeration'
  }

  #attributeDefault(): string | undefined {
    const { input } = this
    if (input.take('#REQUIRED') || input.take('#IMPLIED')) return undefined
    if (input.take('#FIXED')) input.expectSpace()
    const literal = input.literal() ?? input.expected('a default value in quotes')
    // An unused default may name entities from the part that was not read.
    return this.entities.normalizeAttribute(this.#binding ? literal : literal.replace(/&[^#;&<\s]+;/g, ''))
  }

  #entity(): void {
    const { input } = this
    const parameter = input.take('%')
    if (parameter) input.expectSpace()
    const name = `${parameter ? '%' : ''}${input.colonFreeName()}`
    input.expectSpace()
    const externallyDeclared = input.external
    const literal = input.literal()
    const text = literal === undefined ? undefined : this.#replacementText(literal)
    const systemId =
      text === undefined ? (this.#externalId() ?? input.expected('a value, SYSTEM or PUBLIC')) : undefined
    const unparsed = systemId !== undefined && !parameter && input.skipSpace() && input.take('NDATA')
    if (unparsed) {
      input.expectSpace()
      input.colonFreeName()
    }
    if (this.#binding) this.entities.declare({ name, text, systemId, unparsed, externallyDeclared })
  }

  /** Section 4.5: character and parameter entity references are replaced, general entity references are kept. */
  #replacementText(literal: string): string {
    const { input, entities } = this
    return replaceEach(literal, /([&%])([^;&%]*)(;?)/g, ([reference, sigil, name, semicolon]) => {
      if (semicolon && sigil === '&' && name.startsWith('#')) return entities.character(name)
      if (!semicolon || !isNCName(name)) input.expected(`a name and ";" after "${sigil}"`)
      if (sigil === '&') return reference
      const text = this.#replacementText(entities.enter(input.entityInDeclaration(reference)))
      entities.leave()
      return text
    })
  }

  #notation(): void {
    const { input } = this
    input.colonFreeName()
    input.expectSpace()
    if (input.take('PUBLIC')) {
      this.#publicId()
      if (input.skipSpace()) input.literal()
    } else if (this.#externalId() === undefined) input.expected('SYSTEM or PUBLIC')
  }

  /** The system identifier, if an external identifier starts here. */
  #externalId(): string | undefined {
    const { input } = this
    if (input.take('PUBLIC')) this.#publicId()
    else if (!input.take('SYSTEM')) return undefined
    input.expectSpace()
    return input.literal() ?? input.expected('a system identifier in quotes')
  }

  #publicId(): void {
    this.input.expectSpace()
    const id = this.input.literal()
    if (id === undefined || !PUBLIC_ID.test(id)) this.input.expected('a public identifier in quotes')
  }
}
