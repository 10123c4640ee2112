// Declared entities and their bounded expansion (XML 1.0 sections 3.3.3, 4.1, 4.3 and 4.4).

import { decode } from '../decode/decode.js'
import { quote, type Refuse } from '../errors.js'
import { overLimit, type ParseLimits } from '../limits.js'
import { predefinedEntity } from '../source/references.js'
import { isBytes } from '../text/bytes.js'
import { replaceEach } from '../text/strings.js'
import { isNCName, isXmlText } from '../text/syntax.js'

export interface Entity {
  /** With "%" in front for a parameter entity. */
  readonly name: string
  /** The replacement text. An external entity has none until it is read. */
  text?: string
  readonly systemId?: string
  readonly unparsed?: boolean
  /** Declared outside the internal subset, which a standalone document may not rely on. */
  readonly externallyDeclared?: boolean
}

export type EntityResolver = (systemId: string) => Uint8Array | undefined

/** Charged for each use, so that empty entities are not free. */
const COST_OF_USE = 16
const TEXT_DECLARATION =
  /^<\?xml([ \t\n]+version[ \t\n]*=[ \t\n]*(["'])1\.\d+\2)?[ \t\n]+encoding[ \t\n]*=[ \t\n]*(["'])[A-Za-z][\w.-]*\3[ \t\n]*\?>/

export class Entities {
  standalone = false
  /** Whether declarations may stand in a part of the DTD that was not read. */
  incomplete = false
  readonly #declared = new Map<string, Entity>()
  readonly #open: Entity[] = []
  #expanded = 0
  #usesParameterEntities = false

  constructor(
    private readonly limits: ParseLimits,
    private readonly resolveEntity: EntityResolver | undefined,
    private readonly refuse: Refuse,
  ) {}

  /** The first declaration of a name is binding. */
  declare(entity: Entity): void {
    if (!this.#declared.has(entity.name)) this.#declared.set(entity.name, entity)
  }

  parameter(name: string): Entity | undefined {
    this.#usesParameterEntities = true
    return this.#declared.get(`%${name}`)
  }

  general(name: string): Entity {
    if (!isNCName(name)) this.refuse('A literal "&" must be written &amp;.')
    const entity = this.#declared.get(name)
    if (!entity && this.incomplete && !this.standalone)
      this.refuse(
        `The entity ${quote(name)} is not in the part of the DTD that was read. Supply the rest with resolveEntity.`,
        'ERR_UNRESOLVED',
      )
    // Section 4.1: with parameter entities this is only a validity error. All of the DTD was read, so it hides nothing.
    if (!entity && this.#usesParameterEntities && !this.standalone) return { name, text: '' }
    if (!entity || (this.standalone && entity.externallyDeclared))
      return this.refuse(`The entity ${quote(name)} is not declared. Write the character itself, or its number.`)
    if (entity.unparsed) this.refuse(`The unparsed entity ${quote(name)} cannot be referenced.`)
    return entity
  }

  /** The replacement text, or undefined for an external entity that the caller does not supply. */
  read(entity: Entity): string | undefined {
    if (entity.text !== undefined || entity.systemId === undefined) return entity.text
    const bytes = this.resolveEntity?.(entity.systemId)
    if (bytes === undefined || bytes === null) return undefined
    if (!isBytes(bytes))
      this.refuse('The function resolveEntity must return a Uint8Array or undefined.', 'ERR_INVALID_ARGUMENT')
    const text = decode(bytes)
      .text.replace(/^\uFEFF/, '')
      .replace(/\r\n?/g, '\n')
    if (!isXmlText(text))
      this.refuse(`The external entity ${quote(entity.systemId)} holds a character that XML 1.0 forbids.`)
    entity.text = text.replace(TEXT_DECLARATION, '')
    return entity.text
  }

  get depth(): number {
    return this.#open.length
  }

  /** Begins one use of an entity, and returns its text. */
  enter(entity: Entity): string {
    const text = this.read(entity)
    if (text === undefined)
      return this.refuse(
        `The external entity ${quote(entity.systemId ?? '')} is read only if resolveEntity supplies it.`,
        'ERR_UNRESOLVED',
      )
    if (this.#open.includes(entity)) this.refuse(`The entity ${quote(entity.name)} refers to itself.`)
    if (this.#open.push(entity) > this.limits.entityDepth)
      this.refuse(overLimit(this.limits, 'entityDepth', 'Entities are nested too deeply'), 'ERR_LIMIT')
    this.charge(text.length)
    return text
  }

  leave(): void {
    this.#open.pop()
  }

  charge(characters: number): void {
    this.#expanded += characters + COST_OF_USE
    if (this.#expanded > this.limits.entityExpansion)
      this.refuse(
        overLimit(this.limits, 'entityExpansion', 'Entities and attribute defaults add too much text'),
        'ERR_LIMIT',
      )
  }

  /** What `&name;` adds to an attribute value. */
  inAttribute(name: string): string {
    const entity = this.general(name)
    if (entity.systemId !== undefined) this.refuse(`An attribute value cannot use the external entity ${quote(name)}.`)
    const value = this.normalizeAttribute(this.enter(entity))
    this.leave()
    return value
  }

  /** Section 3.3.3, step 3. */
  normalizeAttribute(literal: string): string {
    return replaceEach(literal.replace(/[\t\n\r]/g, ' '), /<|&([^;&]*)(;?)/g, ([match, name, semicolon]) => {
      if (match === '<') this.refuse('An attribute value cannot hold "<".')
      if (!semicolon) this.refuse('A literal "&" must be written &amp;.')
      return name.startsWith('#') ? this.character(name) : (predefinedEntity(name) ?? this.inAttribute(name))
    })
  }

  /** The character for "#65" or "#x41". */
  character(reference: string): string {
    const code = /^#(\d+|x[\da-fA-F]+)$/.test(reference) ? Number(`0${reference.slice(1)}`) : 0
    const character = String.fromCodePoint(code > 0x10ffff ? 0 : code)
    return isXmlText(character)
      ? character
      : this.refuse(`The reference ${quote(`&${reference};`)} names no XML 1.0 character.`)
  }
}
