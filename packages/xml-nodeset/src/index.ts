export { decode } from './decode/decode.js'
export type { DomNode } from './dom/dom-node.js'
export { replayDom } from './dom/replay-dom.js'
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
export { NodeSet } from './node-set/node-set.js'
export { parseEvents } from './parse/parse-events.js'
export { type ByteSource, type ParsedChunk, parseStream, readBytes } from './parse/parse-stream.js'
export type { ParseOptions } from './parse/parser.js'
export { decodeBase64, encodeBase64 } from './text/base64.js'
export { concatBytes, isBytes } from './text/bytes.js'
export { isNCName, trimSpace, XML_NAMESPACE } from './text/syntax.js'
export { ElementReader } from './tree/element-reader.js'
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
} from './tree/nodes.js'
export { parse } from './tree/parse.js'
export { createTreeBuilder, type TreeBuilder } from './tree/tree-builder.js'
export { checkedMarkup } from './write/checked-markup.js'
export { escapeForEncoding } from './write/encode.js'
export { type Markup, writeElement } from './write/markup.js'
export { type Edit, spliceBytes, spliceText } from './write/splice.js'
