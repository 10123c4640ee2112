// A Signature in the context that it will have, without the rest of its document.
import { type Element, type ParseOptions, parse, type StartTag, writeElement } from '@xmlseal/xml-nodeset'

const SHORT = 16 * 1024

/** Documents of one kind that are signed whole with one key all have the same draft. */
let latest: { readonly xml: string; readonly root: Element } | undefined

function rootOf(xml: string, options: ParseOptions): Element {
  if (xml.length > SHORT || options.limits || options.idAttributes) return parse(xml, options).documentElement
  if (latest?.xml !== xml) latest = { xml, root: parse(xml).documentElement }
  return latest.root
}

/** A Signature under start tags that give it all that it would inherit. This spares parsing the document again. */
export function inSkeleton(signature: string, ancestors: readonly StartTag[], options: ParseOptions): Element {
  const { xml } = ancestors.reduceRight(
    (content, { declarations, attributes, qname }) => {
      const inherited: Record<string, string> = {}
      for (const { prefix, uri } of declarations) inherited[prefix === '' ? 'xmlns' : `xmlns:${prefix}`] = uri
      for (const { qname, value } of attributes) if (qname.prefix === 'xml') inherited[qname.name] = value
      return writeElement(qname.name, inherited, [content])
    },
    { xml: signature },
  )
  return ancestors.reduce((parent) => parent.children[0], rootOf(xml, options))
}
