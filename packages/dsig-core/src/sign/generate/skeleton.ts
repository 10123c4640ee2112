// A Signature in the context that it will have, without the rest of its document.
import { type Element, type ParseOptions, parse, type StartTag, writeElement } from '@xmlseal/xml-nodeset'

/** Parses a Signature under start tags that give it all that it would inherit. This spares parsing the document again. */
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
  return ancestors.reduce((parent) => parent.children[0], parse(xml, options).documentElement)
}
