// What the other xmlseal packages need from this one. It is no public API, and may change in any release.
export { isDomNode, serializeDom } from './dom/serialize-dom.js'
export { inheritedPart } from './parse/inherited.js'
export { detached } from './text/strings.js'
export { sourceLength } from './tree/nodes.js'
