// Namespaces in XML 1.0: a tag's attributes and its name, as they are written, to a StartTag.
import { quote, type Refuse } from '../errors.js'
import { type NamespaceDeclaration, NONE, type QName, type StartTag, type TagAttribute } from '../events.js'
import { overLimit, type ParseLimits } from '../limits.js'
import { XML_NAMESPACE, XMLNS_NAMESPACE } from '../text/syntax.js'
import { type Binding, Names, type Spelling } from './names.js'

/** An attribute whose prefix may be declared further on in its tag. */
interface Unresolved {
  readonly spelling: Spelling
  readonly attribute: { qname: QName | undefined; isId: boolean }
}

export class NamespaceResolver {
  readonly names: Names
  readonly #shadowed: { depth: number; binding: Binding; uri: string | undefined }[] = []
  #depth = 0
  /** Of the tag that is being read. */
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
  attribute(name: string, value: string, declaredId: boolean): void {
    const { names } = this
    if (this.#count === 0) names.table.tags++
    if (++this.#count > this.limits.attributes) refuseAttributes(this.limits, this.refuse)
    const spelling = names.spelling(name)
    if (spelling.tag === names.table.tags) this.refuse(`the attribute ${quote(name)} is given twice`)
    spelling.tag = names.table.tags
    if (spelling.declares === undefined) this.#addAttribute(spelling, value, declaredId)
    else this.#declare(spelling, spelling.declares, value)
  }

  #addAttribute(spelling: Spelling, value: string, declaredId: boolean): void {
    const resolved = spelling.prefix === '' ? this.names.resolve(spelling, '') : undefined
    const attribute = { qname: resolved?.qname as QName, value, isId: declaredId || resolved?.isId === true }
    this.#attributes = appended(this.#attributes, attribute)
    if (!resolved) this.#unresolved = appended(this.#unresolved, { spelling, attribute })
  }

  open(name: string): StartTag {
    if (++this.#depth > this.limits.depth)
      this.refuse(overLimit(this.limits, 'depth', 'elements are nested too deeply'), 'ERR_LIMIT')
    if (this.#unresolved) this.#resolvePrefixed(this.#unresolved)
    const spelling = this.names.spelling(name)
    const { qname, bareTag } = this.names.resolve(spelling, spelling.binding.uri)
    if (this.#count === 0) return bareTag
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
    this.#depth--
  }

  #declare(spelling: Spelling, prefix: string, uri: string): void {
    if (prefix === 'xmlns' || uri === XMLNS_NAMESPACE || (prefix === 'xml') !== (uri === XML_NAMESPACE))
      this.refuse('the prefixes xml and xmlns, and their namespaces, are reserved')
    if (prefix !== '' && uri === '') this.refuse(`the prefix ${quote(prefix)} cannot be undeclared in XML 1.0`)
    const binding = this.names.binding(prefix)
    if (this.#shadowed.push({ depth: this.#depth + 1, binding, uri: binding.uri }) > this.limits.namespaces)
      this.refuse(overLimit(this.limits, 'namespaces', 'too many namespace declarations are in scope'), 'ERR_LIMIT')
    // A namespace name is compared wherever it is used, so its length multiplies the work of every element.
    if (uri.length > this.limits.namespaces)
      this.refuse(overLimit(this.limits, 'namespaces', 'a namespace name has too many characters'), 'ERR_LIMIT')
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
        this.refuse(`the attribute ${quote(qname.name)} is given twice, under two prefixes`)
      seen.set(qname.namespaceURI, localNames.add(qname.localName))
    }
  }
}

export const refuseAttributes = (limits: ParseLimits, refuse: Refuse): never =>
  refuse(overLimit(limits, 'attributes', 'an element has too many attributes'), 'ERR_LIMIT')

/** A list that starts empty is given room for many. */
function appended<Item>(list: Item[] | undefined, item: Item): Item[] {
  list?.push(item)
  return list ?? [item]
}
