// The instructions that create one node (XSLT 1.0 sections 7.1.2 to 7.6.1).
import { isNCName, quote, trimSpace } from '@xmlseal/xml-nodeset'
import { BoundExpression, optionalTemplate, valueTemplate } from '../compile/expressions.js'
import type { StylesheetReader } from '../compile/stylesheet-reader.js'
import { type Name, NO_NAMESPACES } from '../names.js'
import type { Context, Evaluator, Instruction } from '../run/tasks.js'
import { useAttributeSets } from './attribute-sets.js'
import { contentAsFragment } from './fragment-content.js'

const XMLNS_NAMESPACE = 'http://www.w3.org/2000/xmlns/'

function computedName(reader: StylesheetReader, ofElement: boolean): Evaluator<Name> {
  const name = valueTemplate(reader, reader.required('name'))
  const namespace = optionalTemplate(reader, 'namespace')
  return (focus) => {
    const qname = trimSpace(name(focus))
    const namespaceURI = namespace(focus)
    if (namespaceURI === XMLNS_NAMESPACE || (qname === 'xmlns' && !ofElement))
      reader.refuse('cannot create a namespace declaration')
    if (namespaceURI === undefined) return reader.resolve(qname, { ofElement })
    const [prefix, localName] = reader.split(qname)
    return { prefix, localName, namespaceURI }
  }
}

/** Hands the text of the content to `write`. Other nodes are left out, as the specification allows. */
function fromText(reader: StylesheetReader, write: (text: string, context: Context) => void): Instruction {
  const build = contentAsFragment(reader)
  return (context) => build(context, (fragment) => write(fragment.ownText, context))
}

export function element(reader: StylesheetReader): Instruction {
  reader.allow('name', 'namespace', 'use-attribute-sets')
  const name = computedName(reader, true)
  const sets = useAttributeSets(reader, reader.optional('use-attribute-sets'))
  const body = reader.body()
  return function* (context) {
    context.out.element(name(context), NO_NAMESPACES)
    if (sets) yield sets(context)
    yield body(context)
    context.out.end()
  }
}

export function attribute(reader: StylesheetReader): Instruction {
  reader.allow('name', 'namespace')
  const name = computedName(reader, false)
  return fromText(reader, (value, context) => context.out.attribute(name(context), value))
}

export function comment(reader: StylesheetReader): Instruction {
  reader.allow()
  return fromText(reader, (value, { out }) => {
    reader.stylesheet.budget.spend(value.length)
    out.comment(value.replace(/-(?=-|$)/g, '- '))
  })
}

export function processingInstruction(reader: StylesheetReader): Instruction {
  reader.allow('name')
  const name = valueTemplate(reader, reader.required('name'))
  return fromText(reader, (data, context) => {
    const target = trimSpace(name(context))
    if (!isNCName(target) || target.toLowerCase() === 'xml') reader.refuse(`cannot have the name ${quote(target)}`)
    reader.stylesheet.budget.spend(data.length)
    context.out.processingInstruction(target, data.replaceAll('?>', '? >'))
  })
}

export function text(reader: StylesheetReader): Instruction {
  reader.allow('disable-output-escaping')
  if (reader.element.children.length > 0) reader.refuse('can hold only text')
  const value = reader.element.textContent
  const raw = reader.flag('disable-output-escaping')
  return ({ out }) => out.text(value, raw)
}

export function computedText(reader: StylesheetReader): Instruction {
  reader.allow('select', 'disable-output-escaping')
  reader.children()
  const select = new BoundExpression(reader, reader.required('select'))
  const raw = reader.flag('disable-output-escaping')
  return (context) => context.out.text(select.string(context), raw)
}
