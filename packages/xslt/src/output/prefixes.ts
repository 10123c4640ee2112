// The declarations and prefixes with which a result element keeps its names when it is parsed (XSLT 1.0 section 16.1).
import { XML_NAMESPACE } from '@xmlseal/xml-nodeset'
import type { WorkBudget } from '@xmlseal/xpath'
import type { Name, Namespaces } from '../names.js'
import type { Tag } from './result.js'

interface Level {
  /** The namespace nodes, if all of them are in scope. */
  readonly inScope: Namespaces | undefined
  readonly shadowed: (readonly [prefix: string, uri: string | undefined])[]
}

const isReserved = (prefix: string): boolean => prefix === 'xml' || prefix === 'xmlns'
const qualified = (prefix: string, localName: string): string => (prefix === '' ? localName : `${prefix}:${localName}`)

function elementPrefix({ prefix, namespaceURI }: Name): string {
  if (namespaceURI === XML_NAMESPACE) return 'xml'
  return namespaceURI === '' || isReserved(prefix) ? '' : prefix
}

export class Prefixes {
  private readonly scope = new Map<string, string>([
    ['', ''],
    ['xml', XML_NAMESPACE],
  ])
  private readonly levels: Level[] = []

  constructor(private readonly budget: WorkBudget) {}

  /** The element's name, and its declarations and attributes, as they are to be written. */
  enter({ name, namespaces, attributes }: Tag): { name: string; attributes: [name: string, value: string][] } {
    const prefix = elementPrefix(name)
    const { namespaceURI } = name
    const inherited = this.levels.at(-1)?.inScope === namespaces
    const inScope = (namespaces.get(prefix) ?? namespaceURI) === namespaceURI ? namespaces : undefined
    const shadowed: Level['shadowed'] = []
    this.levels.push({ inScope, shadowed })

    if (!inherited) for (const [each, uri] of namespaces) this.bind(each, each === prefix ? namespaceURI : uri)
    this.bind(prefix, namespaceURI)
    const written: [string, string][] = []
    if (attributes) {
      const used = new Set([prefix])
      const isTaken = (other: string): boolean => used.has(other) || namespaces.has(other)
      for (const { name, value } of attributes.values()) {
        const chosen = this.attributePrefix(name, isTaken)
        if (chosen !== '') this.bind(chosen, name.namespaceURI)
        used.add(chosen)
        written.push([qualified(chosen, name.localName), value])
      }
    }
    const declarations = shadowed.map(([each]): [string, string] => [
      each ? `xmlns:${each}` : 'xmlns',
      this.scope.get(each) as string,
    ])
    return { name: qualified(prefix, name.localName), attributes: declarations.concat(written) }
  }

  leave(): void {
    for (const [prefix, uri] of (this.levels.pop() as Level).shadowed) {
      if (uri === undefined) this.scope.delete(prefix)
      else this.scope.set(prefix, uri)
    }
  }

  private isBound(prefix: string, uri: string): boolean {
    this.budget.spend(1 + (prefix.length + uri.length) / 128)
    return this.scope.get(prefix) === uri
  }

  private bind(prefix: string, uri: string): void {
    if (this.isBound(prefix, uri)) return
    this.levels[this.levels.length - 1].shadowed.push([prefix, this.scope.get(prefix)])
    this.scope.set(prefix, uri)
  }

  /** Its own prefix if that can be had, else one that is in scope, else a new one. The made-up ones are xsltproc's. */
  private attributePrefix({ prefix, namespaceURI }: Name, isTaken: (prefix: string) => boolean): string {
    if (namespaceURI === '') return ''
    if (namespaceURI === XML_NAMESPACE) return 'xml'
    const wanted = prefix === '' || isReserved(prefix) ? 'ns_1' : prefix
    if (!isTaken(wanted) || this.isBound(wanted, namespaceURI)) return wanted
    for (const other of this.scope.keys()) if (other !== '' && this.isBound(other, namespaceURI)) return other
    for (let count = 1; ; count++) {
      this.budget.spend(2 + prefix.length / 32)
      const fresh = `${wanted}_${count}`
      if (!this.scope.has(fresh)) return fresh
    }
  }
}
