// The functions that XSLT adds to XPath (XSLT 1.0 sections 12, 14.2 and 15).
import { quote } from '@xmlseal/xml-nodeset'
import {
  type ExtensionFunction,
  type FunctionContext,
  isCoreFunction,
  numberOf,
  stringOf,
  type Value,
} from '@xmlseal/xpath'
import { XSLT_NAMESPACE } from '../names.js'
import { formatNumber } from '../numbering/format-number.js'
import type { StylesheetReader } from './stylesheet-reader.js'

interface XsltFunction {
  readonly arity: readonly [least: number, most: number]
  readonly call: (reader: StylesheetReader, context: FunctionContext, args: readonly Value[]) => Value
}

const PROPERTIES = new Map<string, Value>([
  [`{${XSLT_NAMESPACE}}version`, 1],
  [`{${XSLT_NAMESPACE}}vendor`, 'xmlseal'],
])

function onString(call: (reader: StylesheetReader, text: string) => Value): XsltFunction {
  return { arity: [1, 1], call: (reader, { budget }, [arg]) => call(reader, stringOf(arg, budget)) }
}

const key: XsltFunction['call'] = (reader, { node, budget }, [name, wanted]) => {
  const qname = stringOf(name, budget)
  const found =
    reader.stylesheet.keys.get(reader.expand(qname)) ??
    reader.refuse(`uses the key ${quote(qname)}, which is not declared`)
  return found.lookUp(wanted, node.document)
}

const generateId: XsltFunction['call'] = (reader, { node, budget }, [nodes = [node]]) => {
  if (typeof nodes !== 'object') return reader.refuse(`gives generate-id() a ${typeof nodes}, and not a node-set`)
  // The order of a namespace node is a fraction.
  return nodes.length === 0 ? '' : `id${stringOf(nodes[0].order, budget).replace('.', 'n')}`
}

const FUNCTIONS: ReadonlyMap<string, XsltFunction> = new Map<string, XsltFunction>([
  ['current', { arity: [0, 0], call: (_, { origin }) => [origin] }],
  ['key', { arity: [2, 2], call: key }],
  ['generate-id', { arity: [0, 1], call: generateId }],
  [
    'format-number',
    {
      arity: [2, 3],
      call: (reader, { budget }, [number, pattern, format]) =>
        formatNumber(
          reader,
          numberOf(number, budget),
          stringOf(pattern, budget),
          format === undefined ? format : stringOf(format, budget),
        ),
    },
  ],
  ['system-property', onString((reader, name) => PROPERTIES.get(reader.expand(name)) ?? '')],
  [
    'function-available',
    onString((reader, name) => isCoreFunction(reader.expand(name)) || FUNCTIONS.has(reader.expand(name))),
  ],
  [
    'element-available',
    onString((reader, name) => {
      const { namespaceURI, localName } = reader.resolve(name, { ofElement: true })
      return namespaceURI === XSLT_NAMESPACE && reader.stylesheet.hasInstruction(localName)
    }),
  ],
  [
    'unparsed-entity-uri',
    onString((reader) => {
      if (!reader.stylesheet.sourceHasDoctype) return ''
      return reader.refuse(
        'calls unparsed-entity-uri(), which is not supported on a document with a DTD',
        'ERR_UNSUPPORTED',
      )
    }),
  ],
])

export function findFunction(reader: StylesheetReader, name: string): ExtensionFunction | undefined {
  if (name === 'document')
    reader.refuse(
      'calls document(), which is not supported: a stylesheet reads nothing but its input',
      'ERR_UNSUPPORTED',
    )
  // An extension function is an error only when it is called, since function-available() may guard it.
  if (name.startsWith('{'))
    return () => reader.refuse(`calls the extension function ${quote(name)}, and none is supported`, 'ERR_UNSUPPORTED')
  const found = FUNCTIONS.get(name)
  if (!found)
    return reader.inherited.forwardsCompatible
      ? () => reader.refuse(`calls the unknown function ${quote(name)}`)
      : undefined
  const [least, most] = found.arity
  return (context, ...args) => {
    if (args.length < least || args.length > most) reader.refuse(`gives ${name}() the wrong number of arguments`)
    return found.call(reader, context, args)
  }
}
