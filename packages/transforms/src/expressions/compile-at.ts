import { type Element, type Node, XmlError } from '@xmlseal/xml-nodeset'
import { compile, type Expression, type Lookup } from '@xmlseal/xpath'

/** Compiles an expression that stands in `bearer`, with the function `here()` (XML Signature 1.1 section 6.6.3). */
export function compileAt(
  bearer: Element,
  input: Node,
  expression: string,
  namespaces: Lookup<string> = (prefix) => bearer.namespaces.get(prefix),
  bearingNode: Node = bearer,
): Expression {
  const here = (): Node[] => {
    if (bearer.document === input.document) return [bearingNode]
    throw new XmlError(
      'ERR_XPATH',
      'The function here() can only be used on the document that holds the expression.',
      bearer.position,
    )
  }
  return compile(expression, { namespaces, functions: { here } })
}
