// Reads one element of the stylesheet, and knows all that the element inherits (XSLT 1.0 sections 2 and 3.4).
//
// The stylesheet is read as a document of its own. The one thing that it takes from the signature around it is the
// meaning of a prefix that it uses and does not declare. Such a prefix is no namespace node of a literal result element.
import { type Element, quote, trimSpace, XML_NAMESPACE, XmlError } from '@xmlseal/xml-nodeset'
import {
  expanded,
  isBlank,
  type Name,
  type Namespaces,
  NO_NAMESPACES,
  splitName,
  tokens,
  XSLT_NAMESPACE,
} from '../names.js'
import { scopeWithin } from '../run/namespace-scopes.js'
import { type Body, type Instruction, inSequence } from '../run/tasks.js'
import type { Stylesheet } from './stylesheet.js'

export type Content = readonly (Element | string)[]

/** A local variable, with a link to those that were in scope before it. */
interface LocalVariable {
  readonly name: string
  readonly slot: number
  readonly outer: LocalVariable | undefined
}

interface Inherited {
  readonly namespaces: Namespaces
  /** The namespaces that are not copied to the result, each with the reason. */
  readonly withheld: ReadonlyMap<string, 'excluded' | 'extension'>
  readonly preservesSpace: boolean
  /** Forwards-compatible mode (section 2.5). */
  readonly forwardsCompatible: boolean
  readonly local: LocalVariable | undefined
}

/** Bodies wait in a queue and are compiled last of all, so that compiling does not recurse on the stylesheet's depth. */
export interface UncompiledBody {
  readonly reader: StylesheetReader
  readonly content: Content
  readonly instructions: Instruction[]
}

const STEPS_PER_ELEMENT = 40

export const isXslt = (node: Element | string | undefined, localName: string): node is Element =>
  typeof node === 'object' && node.localName === localName && node.namespaceURI === XSLT_NAMESPACE

export const isStylesheet = (element: Element): boolean => isXslt(element, 'stylesheet') || isXslt(element, 'transform')

export class StylesheetReader {
  private constructor(
    readonly stylesheet: Stylesheet,
    readonly uncompiled: UncompiledBody[],
    readonly element: Element,
    readonly inherited: Inherited,
  ) {}

  /** A reader for the element that holds the stylesheet. */
  static around(stylesheet: Stylesheet, holder: Element): StylesheetReader {
    const withheld = new Map([[XSLT_NAMESPACE, 'excluded' as const]])
    const inherited = {
      namespaces: NO_NAMESPACES,
      withheld,
      preservesSpace: false,
      forwardsCompatible: false,
      local: undefined,
    }
    return new StylesheetReader(stylesheet, [], holder, inherited)
  }

  /** A reader for a child element. */
  enter(element: Element): StylesheetReader {
    const { stylesheet, inherited } = this
    stylesheet.budget.spend(STEPS_PER_ELEMENT)
    const standard = (name: string): string | undefined => {
      if (element.namespaceURI !== XSLT_NAMESPACE) return element.getAttribute(name, XSLT_NAMESPACE)
      return isStylesheet(element) ? element.getAttribute(name) : undefined
    }
    const space = element.getAttribute('space', XML_NAMESPACE)
    const version = standard('version')
    const reader = new StylesheetReader(stylesheet, this.uncompiled, element, {
      ...inherited,
      namespaces: scopeWithin(element, inherited.namespaces, stylesheet.budget),
      preservesSpace: space === undefined ? inherited.preservesSpace : space === 'preserve',
      forwardsCompatible: version === undefined ? inherited.forwardsCompatible : Number(version) !== 1,
    })
    return reader
      .withholding(tokens(standard('exclude-result-prefixes')), 'excluded')
      .withholding(tokens(standard('extension-element-prefixes')), 'extension')
  }

  private withholding(prefixes: readonly string[], reason: 'excluded' | 'extension'): StylesheetReader {
    if (prefixes.length === 0) return this
    const withheld = new Map(this.inherited.withheld)
    this.stylesheet.budget.spend(2 * withheld.size)
    for (const uri of prefixes.map((prefix) => this.namespaceOfListed(prefix)))
      if (withheld.get(uri) !== 'extension') withheld.set(uri, reason)
    return new StylesheetReader(this.stylesheet, this.uncompiled, this.element, { ...this.inherited, withheld })
  }

  /** The slot that the next variable takes. */
  get freeSlot(): number {
    return (this.inherited.local?.slot ?? -1) + 1
  }

  withVariable(name: string): StylesheetReader {
    const local = { name, slot: this.freeSlot, outer: this.inherited.local }
    return new StylesheetReader(this.stylesheet, this.uncompiled, this.element, { ...this.inherited, local })
  }

  slotOf(name: string): number | undefined {
    this.stylesheet.budget.spend(this.freeSlot / 4)
    for (let at = this.inherited.local; at; at = at.outer) if (at.name === name) return at.slot
    return undefined
  }

  /** `problem` continues a sentence that starts with the element's name. */
  refuse(problem: string, code: XmlError['code'] = 'ERR_XSLT'): never {
    throw new XmlError(code, `The element ${quote(this.element.name).slice(1, -1)} ${problem}.`, this.element.position)
  }

  /** Refuses any other attribute that is in no namespace. */
  allow(...names: readonly string[]): void {
    if (this.inherited.forwardsCompatible) return
    for (const { namespaceURI, localName } of this.element.attributes)
      if (namespaceURI === '' && !names.includes(localName))
        this.refuse(`cannot have the attribute ${quote(localName)}`)
  }

  optional(attribute: string): string | undefined {
    return this.element.getAttribute(attribute)
  }

  required(attribute: string): string {
    return this.optional(attribute) ?? this.refuse(`lacks the attribute ${attribute}`)
  }

  /** An optional attribute that has one of a few values. */
  oneOf<T extends string>(attribute: string, allowed: readonly T[], value = this.optional(attribute)): T | undefined {
    const found = value === undefined ? undefined : allowed.find((each) => each === trimSpace(value))
    if (found !== undefined || value === undefined || this.inherited.forwardsCompatible) return found
    return this.refuse(`has ${attribute}=${quote(value)}, which must be ${allowed.join(' or ')}`)
  }

  flag(attribute: string): boolean | undefined {
    const value = this.oneOf(attribute, ['yes', 'no'])
    return value && value === 'yes'
  }

  findNamespace(prefix: string): string | undefined {
    if (prefix === 'xml') return XML_NAMESPACE
    return this.inherited.namespaces.get(prefix) ?? (prefix === '' ? '' : this.stylesheet.outerNamespaces.get(prefix))
  }

  namespaceOf(prefix: string): string {
    return this.findNamespace(prefix) ?? this.refuse(`uses the prefix ${quote(prefix)}, which is not declared`)
  }

  namespaceOfListed(prefix: string): string {
    return this.namespaceOf(prefix === '#default' ? '' : prefix)
  }

  split(qname: string): [prefix: string, localName: string] {
    this.stylesheet.budget.spend(4)
    return splitName(trimSpace(qname)) ?? this.refuse(`has the name ${quote(qname)}, which is not valid`)
  }

  /** Only the names of result elements take the default namespace (section 2.4). */
  resolve(qname: string, { ofElement = false } = {}): Name {
    const [prefix, localName] = this.split(qname)
    return { prefix, localName, namespaceURI: prefix !== '' || ofElement ? this.namespaceOf(prefix) : '' }
  }

  expand(qname: string): string {
    return expanded(this.resolve(qname), this.stylesheet.budget)
  }

  /** The expanded name in an attribute, or the empty string if the attribute is missing. */
  optionalName(attribute: string): string {
    const qname = this.optional(attribute)
    return qname === undefined ? '' : this.expand(qname)
  }

  /** Child elements and text. Comments and processing instructions do not divide text. */
  content(): Content {
    const content: (Element | string)[] = []
    for (const child of this.element.childNodes) {
      if (child.type === 'element') content.push(child)
      else if (child.type === 'text')
        content.push((typeof content.at(-1) === 'string' ? content.pop() : '') + child.textContent)
    }
    return content.filter((part) => typeof part !== 'string' || this.inherited.preservesSpace || !isBlank(part))
  }

  /** The children of an element that may hold only these XSLT elements. */
  children(...localNames: readonly string[]): StylesheetReader[] {
    const content = this.content().filter((part) => typeof part !== 'string' || !isBlank(part))
    return content.map((part) => {
      if (localNames.some((localName) => isXslt(part, localName))) return this.enter(part as Element)
      return this.refuse(`cannot hold ${typeof part === 'string' ? 'text' : quote(part.name)}`)
    })
  }

  /** The XSLT elements of one name with which the content starts, and the rest of it. */
  leading(localName: string): [leading: Element[], rest: Content] {
    const content = this.content()
    const other = content.findIndex((part) => (typeof part === 'string' ? !isBlank(part) : !isXslt(part, localName)))
    const head = other < 0 ? content : content.slice(0, other)
    const end = head.findLastIndex((part) => typeof part !== 'string') + 1
    return [head.filter((part) => typeof part !== 'string'), content.slice(end)]
  }

  /** The instructions of this content. They are filled in later, by `compileBodies`. */
  body(content: Content = this.content()): Body {
    const instructions: Instruction[] = []
    const { budget } = this.stylesheet
    this.uncompiled.push({ reader: this, content, instructions })
    return (context) => inSequence(instructions, context, budget)
  }
}
