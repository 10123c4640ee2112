// The text of a DTD as its declarations see it: parameter entities opened where section 4.4 allows them.

import { quote, type Refuse } from '../errors.js'
import { isNCName, isQualifiedName, NAME_PATTERN, NMTOKEN_PATTERN } from '../text/syntax.js'
import type { Entities, Entity } from './entities.js'

interface Frame {
  readonly text: string
  at: number
  /** In the external subset or an external entity, where references may stand inside declarations. */
  readonly external: boolean
}

const SPACE = /[ \t\n\r]+/y

export class DtdInput {
  // These are large patterns, so they are made only for a document that has a DTD.
  readonly #name = new RegExp(NAME_PATTERN, 'uy')
  readonly #nameToken = new RegExp(NMTOKEN_PATTERN, 'uy')
  readonly #parameterReference = new RegExp(`%${NAME_PATTERN};`, 'uy')
  readonly #outer: Frame[] = []
  #frame: Frame
  /** How many entities were open when the current declaration began. It must end before any of them does. */
  #floor = 0

  constructor(
    doctype: string,
    private readonly entities: Entities,
    private readonly refuse: Refuse,
  ) {
    this.#frame = { text: doctype, at: 0, external: false }
  }

  /** How far the DOCTYPE's own text has been read. */
  get offset(): number {
    return (this.#outer[0] ?? this.#frame).at
  }

  get external(): boolean {
    return this.#frame.external
  }

  get inEntity(): boolean {
    return this.#outer.length > 0
  }

  get atEnd(): boolean {
    return this.#frame.at >= this.#frame.text.length
  }

  /** Continues in an entity's text. Returns false for one that is undeclared, or external and not supplied. */
  open(entity: Entity | undefined): boolean {
    if (!entity || this.entities.read(entity) === undefined) {
      this.entities.incomplete = true
      return false
    }
    this.#outer.push(this.#frame)
    const external = this.#frame.external || entity.systemId !== undefined
    this.#frame = { text: this.entities.enter(entity), at: 0, external }
    return true
  }

  #close(): void {
    this.#frame = this.#outer.pop() as Frame
    this.entities.leave()
  }

  #parameterEntity(reference: string): Entity | undefined {
    const name = reference.slice(1, -1)
    const entity = this.entities.parameter(name)
    if (!entity && this.entities.standalone) this.refuse(`The parameter entity ${quote(name)} is not declared.`)
    return entity
  }

  /** Skips white space and parameter entity references up to the next declaration. */
  skipSeparators(): void {
    for (;;) {
      this.match(SPACE)
      const reference = this.match(this.#parameterReference)
      if (reference) this.open(this.#parameterEntity(reference))
      else if (this.atEnd && this.inEntity) this.#close()
      else break
    }
    this.#floor = this.#outer.length
  }

  /** Skips white space inside a declaration, where an entity's edges count as white space (section 4.4.8). */
  skipSpace(): boolean {
    for (let skipped = false; ; skipped = true) {
      if (this.match(SPACE)) continue
      const reference = this.match(this.#parameterReference)
      if (reference) this.#openInDeclaration(reference)
      else if (this.atEnd && this.#outer.length > this.#floor) this.#close()
      else return skipped
    }
  }

  /** The entity for a reference inside a declaration, which cannot be understood without it. */
  entityInDeclaration(reference: string): Entity {
    if (!this.external) this.refuse('In the internal subset, a parameter entity can only stand between declarations.')
    return this.#parameterEntity(reference) ?? this.refuse(`The parameter entity ${quote(reference)} is not declared.`)
  }

  #openInDeclaration(reference: string): void {
    if (!this.open(this.entityInDeclaration(reference)))
      this.refuse(
        `The external entity ${quote(reference)} is read only if resolveEntity supplies it.`,
        'ERR_UNRESOLVED',
      )
  }

  match(sticky: RegExp): string | undefined {
    sticky.lastIndex = this.#frame.at
    const match = sticky.exec(this.#frame.text)?.[0]
    this.#frame.at += match?.length ?? 0
    return match
  }

  take(text: string): boolean {
    const found = this.#frame.text.startsWith(text, this.#frame.at)
    if (found) this.#frame.at += text.length
    return found
  }

  expected(what: string): never {
    return this.refuse(`The DTD is malformed: the parser expected ${what}.`)
  }

  expect(text: string): void {
    if (!this.take(text)) this.expected(`"${text}"`)
  }

  expectSpace(): void {
    if (!this.skipSpace()) this.expected('white space')
  }

  /** The text up to `end`, which is consumed too. */
  until(end: string): string {
    const { text, at } = this.#frame
    const found = text.indexOf(end, at)
    if (found < 0) this.expected(`"${end}"`)
    this.#frame.at = found + end.length
    return text.slice(at, found)
  }

  /** A quoted string, if one starts here. */
  literal(): string | undefined {
    return this.take('"') ? this.until('"') : this.take("'") ? this.until("'") : undefined
  }

  qualifiedName(): string {
    const name = this.match(this.#name) ?? ''
    return isQualifiedName(name) ? name : this.expected('a name')
  }

  /** The name of an entity, a notation or a processing instruction. */
  colonFreeName(): string {
    const name = this.match(this.#name) ?? ''
    return isNCName(name) ? name : this.expected('a name without a colon')
  }

  nameToken(): string {
    return this.match(this.#nameToken) ?? this.expected('a name token')
  }
}
