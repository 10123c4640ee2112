// Literal result elements (XSLT 1.0 section 7.1.1).
import { quote } from '@xmlseal/xml-nodeset'
import { valueTemplate } from '../compile/expressions.js'
import type { StylesheetReader } from '../compile/stylesheet-reader.js'
import { type Name, type Namespaces, XSLT_NAMESPACE } from '../names.js'
import type { Instruction } from '../run/tasks.js'
import { useAttributeSets } from './attribute-sets.js'

const XSLT_ATTRIBUTES = ['version', 'exclude-result-prefixes', 'extension-element-prefixes', 'use-attribute-sets']

export function declareAlias(reader: StylesheetReader): void {
  reader.allow('stylesheet-prefix', 'result-prefix')
  reader.children()
  const [from, to] = ['stylesheet-prefix', 'result-prefix'].map((name) =>
    reader.namespaceOfListed(reader.required(name)),
  )
  reader.stylesheet.aliases.set(from, to)
}

function aliased(reader: StylesheetReader, { prefix, localName }: Name): Name {
  const written = reader.namespaceOf(prefix)
  return { prefix, localName, namespaceURI: reader.stylesheet.aliases.get(written) ?? written }
}

/** Elements with the same namespaces in scope, and the same ones withheld, share one map of namespace nodes. */
const copied = new WeakMap<Namespaces, { readonly withheld: unknown; readonly nodes: Namespaces }>()

function namespaceNodes({ inherited: { namespaces, withheld }, stylesheet }: StylesheetReader): Namespaces {
  const known = copied.get(namespaces)
  if (known?.withheld === withheld) return known.nodes
  stylesheet.budget.spend(2 * namespaces.size)
  const nodes = new Map<string, string>()
  for (const [prefix, written] of namespaces) {
    const uri = stylesheet.aliases.get(written) ?? written
    if (uri !== '' && !withheld.has(written)) nodes.set(prefix, uri)
  }
  copied.set(namespaces, { withheld, nodes })
  return nodes
}

export function literalElement(reader: StylesheetReader): Instruction {
  const { element } = reader
  const name = aliased(reader, element)
  const namespaces = namespaceNodes(reader)
  const sets = useAttributeSets(reader, element.getAttribute('use-attribute-sets', XSLT_NAMESPACE))
  const attributes = element.attributes.flatMap((attribute) => {
    if (attribute.namespaceURI !== XSLT_NAMESPACE) {
      const value = valueTemplate(reader, attribute.textContent)
      return { name: attribute.prefix === '' ? attribute : aliased(reader, attribute), value }
    }
    if (reader.inherited.forwardsCompatible || XSLT_ATTRIBUTES.includes(attribute.localName)) return []
    return reader.refuse(`cannot have the attribute ${quote(attribute.name)}`)
  })
  const body = reader.body()
  return function* (context) {
    const { out } = context
    out.element(name, namespaces)
    if (sets) yield sets(context)
    for (const { name, value } of attributes) out.attribute(name, value(context))
    yield body(context)
    out.end()
  }
}
