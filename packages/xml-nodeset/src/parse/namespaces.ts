// Namespaces in XML 1.0: a tag's attributes and its name, as they are written, to a StartTag.
import { quote, type Refuse } from '../errors.js'
import { appended, type NamespaceDeclaration, NONE, type QName, type StartTag, type TagAttribute } from '../events.js'
import { overLimit, PARSE_LIMITS, type ParseLimits } from '../limits.js'
import type { SourceAttribute } from '../source/source-events.js'
import { detached } from '../text/strings.js'
import { XML_NAMESPACE, XMLNS_NAMESPACE } from '../text/syntax.js'
import { type Binding, Names, type Spelling } from './names.js'

/** An attribute whose prefix may be declared further on in its tag. */
interface Unresolved {
  readonly spelling: Spelling
  readonly attribute: { qname: QName; isId: boolean; readonly value: string }
}

/** What an attribute in the xml namespace takes in memory beside its value, counted in characters. */
const INHERITED_OVERHEAD = 64

export class NamespaceResolver {
  readonly names: Names
  readonly #shadowed: { depth: number; binding: Binding; uri: string | undefined }[] = []
  #depth = 0
  /** For each open element that has attributes in the xml namespace: their size, with that of its ancestors'. */
  readonly #inherited: { depth: number; size: number }[] = []
  /** The number of attributes, and the lists, of the tag that is being read. */
  #count = 0
  #attributes: TagAttribute[] | undefined
  #declarations: NamespaceDeclaration[] | undefined
  #unresolved: Unresolved[] | undefined

  constructor(
    private readonly limits: ParseLimits,
    idAttributes: readonly string[],
    private readonly refuse: Refuse,
  ) {
    this.names = new Names(limits, idAttributes, refuse)
  }

  lookup(prefix: string): string | undefined {
    return this.names.table.bindings.get(prefix)?.uri
  }

  /** Takes an attribute of the next tag. `declaredId` says whether the DTD gives it the type ID. */
  attribute(name: string, value: string | SourceAttribute, declaredId: boolean): void {
    const { names } = this
    if (this.#count === 0) names.table.tags++
    if (++this.#count > this.limits.attributes) refuseAttributes(this.limits, this.refuse)
    const spelling = names.spelling(name)
    if (spelling.tag === names.table.tags) this.refuse(`The attribute ${quote(name)} is given twice.`)
    spelling.tag = names.table.tags
    if (spelling.declares === undefined) this.#addAttribute(spelling, value, declaredId)
    else this.#declare(spelling, spelling.declares, typeof value === 'string' ? value : value.value)
  }

  #addAttribute(spelling: Spelling, value: string | SourceAttribute, declaredId: boolean): void {
    const resolved = spelling.prefix === '' ? this.names.resolve(spelling, '') : undefined
    const qname = resolved?.qname as QName
    const isId = declaredId || resolved?.isId === true
    const isInherited = spelling.prefix === 'xml'
    let attribute: Unresolved['attribute']
    if (typeof value === 'string') attribute = { qname, value: isInherited ? detached(value) : value, isId }
    else {
      attribute = value
      attribute.qname = qname
      attribute.isId = isId
    }
    if (isInherited) this.#countInherited(attribute.value)
    this.#attributes = appended(this.#attributes, attribute)
    if (!resolved) this.#unresolved = appended(this.#unresolved, { spelling, attribute })
  }

  /** Canonical XML hands these attributes down, so a stream keeps them for as long as their element is open. */
  #countInherited(value: string): void {
    const inherited = this.#inherited
    const depth = this.#depth + 1
    if (inherited.at(-1)?.depth !== depth) inherited.push({ depth, size: inherited.at(-1)?.size ?? 0 })
    const open = inherited[inherited.length - 1]
    open.size += INHERITED_OVERHEAD + value.length
    if (open.size > this.limits.markupSize && open.size > PARSE_LIMITS.markupSize)
      this.refuse(
        overLimit(this.limits, 'markupSize', 'The xml: attributes of the open elements are too long'),
        'ERR_LIMIT',
      )
  }

  open(name: string): StartTag {
    if (++this.#depth > this.limits.depth)
      this.refuse(overLimit(this.limits, 'depth', 'Elements are nested too deeply'), 'ERR_LIMIT')
    if (this.#unresolved) this.#resolvePrefixed(this.#unresolved)
    const spelling = this.names.spelling(name)
    const { qname, bareTag } = this.names.resolve(spelling, spelling.binding.uri)
    if (this.#count === 0 && bareTag) return bareTag
    const tag = { qname, attributes: this.#attributes ?? NONE, declarations: this.#declarations ?? NONE }
    this.#count = 0
    this.#attributes = this.#declarations = this.#unresolved = undefined
    return tag
  }

  close(): void {
    const shadowed = this.#shadowed
    while (shadowed.length > 0 && shadowed[shadowed.length - 1].depth === this.#depth) {
      const { binding, uri } = shadowed[shadowed.length - 1]
      binding.uri = uri
      shadowed.pop()
    }
    const inherited = this.#inherited
    if (inherited.length > 0 && inherited[inherited.length - 1].depth === this.#depth) inherited.pop()
    this.#depth--
  }

  #declare(spelling: Spelling, prefix: string, uri: string): void {
    if (prefix === 'xmlns' || uri === XMLNS_NAMESPACE || (prefix === 'xml') !== (uri === XML_NAMESPACE))
      this.refuse('The prefixes xml and xmlns, and their namespaces, are reserved.')
    if (prefix !== '' && uri === '') this.refuse(`The prefix ${quote(prefix)} cannot be undeclared in XML 1.0.`)
    const binding = this.names.binding(prefix)
    if (this.#shadowed.push({ depth: this.#depth + 1, binding, uri: binding.uri }) > this.limits.namespaces)
      this.refuse(overLimit(this.limits, 'namespaces', 'Too many namespace declarations are in scope'), 'ERR_LIMIT')
    // A namespace name is compared wherever it is used, so its length multiplies the work of every element.
    if (uri.length > this.limits.namespaces)
      this.refuse(overLimit(this.limits, 'namespaces', 'A namespace name has too many characters'), 'ERR_LIMIT')
    binding.uri = this.names.declared(spelling, uri)
    this.#declarations = appended(this.#declarations, { prefix, uri: binding.uri })
  }

  #resolvePrefixed(unresolved: readonly Unresolved[]): void {
    // Two spellings name one attribute when they have one local name, and two prefixes for one namespace.
    const seen = unresolved.length > 1 ? new Map<string, Set<string>>() : undefined
    for (const { spelling, attribute } of unresolved) {
      const { qname, isId } = this.names.resolve(spelling, spelling.binding.uri)
      attribute.qname = qname
      attribute.isId ||= isId
      if (!seen) return
      const localNames = seen.get(qname.namespaceURI) ?? new Set()
      if (localNames.has(qname.localName))
        this.refuse(`The attribute ${quote(qname.name)} is given twice, under two prefixes.`)
      seen.set(qname.namespaceURI, localNames.add(qname.localName))
    }
  }
}

export const refuseAttributes = (limits: ParseLimits, refuse: Refuse): never =>
  refuse(overLimit(limits, 'attributes', 'An element has too many attributes'), 'ERR_LIMIT')
