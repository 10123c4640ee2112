// Canonical XML section 2.4: an element whose parent is omitted takes over attributes in the xml namespace.
// Version 1.0 copies them all. Version 1.1 copies xml:lang and xml:space, and joins the omitted xml:base values.
// Exclusive canonicalization does none of this.
import { type StartTag, type TagAttribute, XmlError } from '@xmlseal/xml-nodeset'
import { ScopedMap } from '@xmlseal/xml-nodeset/internal'
import { joinUriReferences } from './xml-base.js'

/** Joining is quadratic in the number of values, so the characters that it handles in one run are bounded. */
const MAX_JOIN_WORK = 2 ** 21

/** The xml:base attributes of a run of omitted ancestors, innermost first. */
interface OmittedBase {
  readonly attribute: TagAttribute
  readonly outer: OmittedBase | undefined
}

const SIMPLE_INHERITABLE = ['xml:lang', 'xml:space']

const isBase = ({ qname }: TagAttribute): boolean => qname.name === 'xml:base'

export class XmlAttributes {
  /** By name: the nearest such attribute of an open element, in the node-set or not, or null if it is not handed on. */
  readonly #nearest = new ScopedMap<TagAttribute | null>()
  readonly #omittedBases: (OmittedBase | undefined)[] = []
  #joinWork = 0

  constructor(private readonly version: '1.0' | '1.1') {}

  enter({ attributes }: StartTag, inSet: boolean): void {
    this.#nearest.enter()
    // In version 1.1 an element in the node-set hands nothing on. The text reads as if it did, as in version 1.0, but
    // libxml2 and Santuario both look no further than the run of omitted ancestors, and signatures come from them.
    if (inSet && this.version === '1.1') {
      for (const name of SIMPLE_INHERITABLE) if (this.#nearest.get(name)) this.#nearest.set(name, null)
      this.#omittedBases.push(undefined)
      return
    }
    let bases = this.#omittedBases.at(-1)
    for (let i = 0; i < attributes.length; i++) {
      const attribute = attributes[i]
      if (attribute.qname.prefix !== 'xml') continue
      if (this.#isInherited(attribute)) this.#nearest.set(attribute.qname.name, attribute)
      else if (isBase(attribute)) bases = { attribute, outer: bases }
    }
    this.#omittedBases.push(bases)
  }

  leave(): void {
    this.#nearest.leave()
    this.#omittedBases.pop()
  }

  #isInherited({ qname }: TagAttribute): boolean {
    return this.version === '1.0' || SIMPLE_INHERITABLE.includes(qname.name)
  }

  /**
   * Version 1.1 renders an element's own xml:base even when that attribute is not in the node-set. The text does not
   * say so, but the working group's vector for its "../../x" example does, and libxml2 and Santuario agree.
   */
  withOwnBase(tag: StartTag, inSet: readonly TagAttribute[]): readonly TagAttribute[] {
    const base = this.version === '1.1' ? tag.attributes.find(isBase) : undefined
    return base?.value && !inSet.some(isBase) ? [...inSet, base] : inSet
  }

  /** Returns the attributes to render for an element whose parent is omitted. Call it before `enter`. */
  withInherited(tag: StartTag, inSet: readonly TagAttribute[]): readonly TagAttribute[] {
    // The element's own attribute wins, even when it is not in the node-set.
    const own = new Set(tag.attributes.map(({ qname }) => qname.name))
    const attributes = [...inSet]
    for (const { key: name, value: attribute } of this.#nearest.inScope)
      if (attribute && !own.has(name)) attributes.push(attribute)

    const omitted = this.#omittedBases.at(-1)
    if (!omitted) return attributes
    const value = this.#join(tag.attributes.find(isBase)?.value, omitted)
    const others = attributes.filter((attribute) => !isBase(attribute))
    return value === '' ? others : [...others, { qname: omitted.attribute.qname, value, isId: false }]
  }

  #join(own: string | undefined, innermost: OmittedBase): string {
    let joined = own ?? innermost.attribute.value
    for (let base = own === undefined ? innermost.outer : innermost; base; base = base.outer) {
      this.#joinWork += joined.length + base.attribute.value.length + 1
      if (this.#joinWork > MAX_JOIN_WORK)
        throw new XmlError(
          'ERR_LIMIT',
          `The xml:base values to join are too long: the limit is ${MAX_JOIN_WORK} characters.`,
        )
      joined = joinUriReferences(base.attribute.value, joined)
    }
    return joined
  }
}
