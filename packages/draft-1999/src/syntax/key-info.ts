// KeyInfo (sections 3.4, 5.4.1 and 5.4.2). Its forms are the standard's under other names, so @xmlseal/keyinfo does the work.
import { type KeyInfoContent, writeKeyInfo } from '@xmlseal/keyinfo'
import type { PrivateKey } from '@xmlseal/keys'
import { DSIG_NAMESPACE } from '@xmlseal/transforms'
import { type Element, type Markup, parse, trimSpace, writeElement } from '@xmlseal/xml-nodeset'
import { invalid } from '../policy.js'
import { declarationsOf } from '../source.js'
import { NAMESPACE, STEMS } from './identifiers.js'

/** What the `KeyInfo` of a signature in the draft's syntax says. */
export type DraftKeyInfo = Omit<KeyInfoContent, 'spki' | 'keyInfoReference' | 'retrievalMethod'> & {
  /** Where the signer's certificate is, in DER. */
  readonly retrievalMethod?: { readonly uri: string }
}

/** The elements that the standard names differently. Where its name stands twice, the first row is the one that is written. */
const NAMES: readonly (readonly [parent: string, draft: string, standard: string])[] = [
  ['KeyValue', 'DssKeyValue', 'DSAKeyValue'],
  ['DssKeyValue', 'seed', 'Seed'],
  ['DssKeyValue', 'pgenCounter', 'PgenCounter'],
  ['X509Data', 'X509Name', 'X509SubjectName'],
  ['X509IssuerSerial', 'X509Name', 'X509IssuerName'],
  ['KeyInfo', 'KeyName', 'KeyName'],
  ['KeyInfo', 'keyname', 'KeyName'],
]

type Content = readonly (string | Markup | undefined)[]
type Write = (localName: string, content?: Content, attributes?: Record<string, string>) => Markup

/** Copies `root` with the namespaces `from` changed to `to`. Their elements are written by `translate`. */
function translated(
  root: Element,
  from: readonly string[],
  to: string,
  translate: (element: Element, write: Write) => Markup,
): Markup {
  const elements = [root]
  for (const element of elements) for (const child of element.children) elements.push(child)
  const copies = new Map<Element, Markup>()
  for (const element of elements.reverse()) {
    const { prefix, startTag } = element
    const declared = element === root ? [...root.namespaces] : startTag.declarations.map((d) => [d.prefix, d.uri])
    const namespaces = declarationsOf(declared.map(([name, uri]) => [name, from.includes(uri) ? to : uri]))
    const ownAttributes = Object.fromEntries(startTag.attributes.map(({ qname, value }) => [qname.name, value]))
    const ownContent = element.childNodes.map((node) =>
      node.type === 'element' ? copies.get(node) : node.type === 'text' ? node.textContent : undefined,
    )
    const write: Write = (localName, content = ownContent, attributes = ownAttributes) =>
      writeElement(prefix ? `${prefix}:${localName}` : localName, { ...namespaces, ...attributes }, content)
    copies.set(element, from.includes(element.namespaceURI) ? translate(element, write) : write(element.localName))
  }
  return copies.get(root) as Markup
}

/**
 * A `KeyInfo` in the syntax of the standard. A garbled `RetrievalMethod` is left out, like any declaration that cannot
 * be read, and `onGarbled` is called with it.
 */
export const inStandardSyntax = (keyInfo: Element, onGarbled: (element: Element) => void): Markup =>
  translated(keyInfo, STEMS, DSIG_NAMESPACE, (element, write) => {
    const { localName, parent } = element
    if (localName === 'SubjectName') return write('X509Data', [write('X509SubjectName')])
    if (localName !== 'RetrievalMethod')
      return write(NAMES.find(([outer, draft]) => outer === parent?.localName && draft === localName)?.[2] ?? localName)
    if (element.children.length > 0) {
      onGarbled(element)
      return { xml: '' }
    }
    return write(localName, [], { URI: trimSpace(element.textContent), Type: `${DSIG_NAMESPACE}rawX509Certificate` })
  })

export async function writeDraftKeyInfo(
  content: DraftKeyInfo,
  key: PrivateKey | undefined,
  { prefix, id }: { readonly prefix: string; readonly id: string | undefined },
): Promise<Markup> {
  const { spki, keyInfoReference, retrievalMethod } = Object(content) as KeyInfoContent
  if (spki || keyInfoReference || retrievalMethod?.transforms || retrievalMethod?.type)
    throw invalid("The draft's KeyInfo has no spki or keyInfoReference, and its retrievalMethod has only a uri.")
  const standard = await writeKeyInfo(content, {
    prefix,
    id,
    publicKey: key?.publicKey,
    certificates: key?.certificates,
  })
  const { documentElement } = parse(writeElement('context', { [`xmlns:${prefix}`]: DSIG_NAMESPACE }, [standard]).xml)
  return translated(documentElement.children[0], [DSIG_NAMESPACE], NAMESPACE, (element, write) => {
    const { localName } = element
    if (localName === 'RetrievalMethod') return write(localName, [element.getAttribute('URI')], {})
    return write(NAMES.find(([, , name]) => name === localName)?.[1] ?? localName)
  })
}
