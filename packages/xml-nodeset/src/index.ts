export { decodeBase64, encodeBase64 } from './base64.js'
export { concatBytes, isBytes } from './bytes.js'
export { checkedMarkup } from './checked-markup.js'
export { decode } from './decode.js'
export { type DomNode, replayDom } from './dom.js'
export { escapeForEncoding } from './encode.js'
export { type Position, quote, XmlError } from './errors.js'
export {
  type NamespaceDeclaration,
  OMITTED,
  type QName,
  type Selection,
  type SourceSpan,
  type Span,
  type StartTag,
  type SubsetHandler,
  type TagAttribute,
  type XmlHandler,
} from './events.js'
export { PARSE_LIMITS, type ParseLimits, resolveLimits } from './limits.js'
export { type Markup, writeElement } from './markup.js'
export { NodeSet } from './node-set.js'
export type {
  Attribute,
  ChildNode,
  Comment,
  Document,
  Element,
  Namespace,
  Node,
  ProcessingInstruction,
  Text,
} from './nodes.js'
export { parse } from './parse.js'
export { parseEvents } from './parse-events.js'
export { type ByteSource, type ParsedChunk, parseStream, readBytes } from './parse-stream.js'
export type { ParseOptions } from './parser.js'
export { ElementReader } from './schema.js'
export { type Edit, spliceBytes, spliceText } from './splice.js'
export { isNCName, trimSpace, XML_NAMESPACE } from './syntax.js'
export { createTreeBuilder, type TreeBuilder } from './tree-builder.js'
