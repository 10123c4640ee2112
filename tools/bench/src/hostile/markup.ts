// Hostile documents that work through XML itself: depth, names, namespaces, ids, signatures and references.
import {
  DSIG,
  EXCLUSIVE,
  fill,
  holding,
  INCLUSIVE,
  INCLUSIVE_11,
  type Inputs,
  longNamespace,
  MORE,
  nested,
  reference,
  root,
  SHA256,
  signature,
  times,
  transform,
} from './parts.js'

const XPATH = 'http://www.w3.org/TR/1999/REC-xpath-19991116'
const FILTER_2 = 'http://www.w3.org/2002/06/xmldsig-filter2'
const DIGESTS = [
  ...['sha1'].map((name) => DSIG + name),
  ...['md5', 'sha224', 'sha384'].map((name) => MORE + name),
  ...['sha256', 'sha512', 'ripemd160'].map((name) => SHA256.replace('sha256', name)),
  ...['224', '256', '384', '512'].map((bits) => `http://www.w3.org/2007/05/xmldsig-more#sha3-${bits}`),
]

const declarations = (count: number): string => times(count, (name) => ` xmlns:a${name}="a:"`)
const xmlAttributes = (_: string, level: number): string => times(8_200, (name) => ` xml:${'abcd'[level]}${name}=""`)
const prefixList = (list: string): string => `<InclusiveNamespaces xmlns="${EXCLUSIVE}" PrefixList="${list}"/>`
const xpath = (expression: string): string => transform(XPATH, `<XPath>${expression}</XPath>`)
const inSignedInfo = (content: string, c14n = EXCLUSIVE): string => signature({ c14n, references: holding(content) })
/** Its value is too short to be checked, which lets many fit. */
const small = (references = reference(), c14n = EXCLUSIVE): string =>
  signature({ c14n, references, value: new Uint8Array(3) })

/** `explain` looks for a cause only where the stated digest has a possible length. */
const searchable = (markup: string): string => markup.replaceAll('>AAAA</Digest', `>${'A'.repeat(43)}=</Digest`)

/** Content whose digest differs, below envelopes, so that `explain` tries every cause on it. */
const mismatched = (content: string, c14n = INCLUSIVE): string =>
  root(
    nested(
      3,
      (name) => ` xmlns:e${name}="e:"`,
      `<d id="d">${content}${small(searchable(reference('#d', transform(`${DSIG}enveloped-signature`) + transform(c14n))))}</d>`,
    ),
  )

export const MARKUP: Inputs = {
  'a search in tiny elements': () => mismatched(fill(990_000, '<a/>\n')),
  'a search in different names': () => mismatched(fill(990_000, (name) => `<a${name}/>     `)),
  'a search in many namespaces': () =>
    mismatched(
      fill(990_000, (name) => `<a xmlns="a:${name}">${' '.repeat(20)}<b/><c/></a>`),
      EXCLUSIVE,
    ),
  'a search in text beyond ASCII': () => mismatched(`&#13;${'é\n'.repeat(320_000)}`),
  'a search for each reference': () =>
    root(
      small(times(3_500, (name) => searchable(reference(`#${name}`)))) +
        times(3_500, (name) => `<a id="${name}">\n<b>é\n</b><c/></a>`),
    ),
  'tiny elements in SignedInfo': () => root(inSignedInfo(fill(990_000, '<a/>x'))),
  'children of Signature': () => root(signature().replace('</Signature>', `${fill(990_000, '<Object/>')}$&`)),
  'different names': () => root(inSignedInfo(fill(990_000, (name) => `<a${name}/>`))),
  'one name in many namespaces': () => root(inSignedInfo(fill(990_000, (name) => `<a xmlns="a:${name}"><b/><c/></a>`))),
  'attributes out of order': () =>
    root(inSignedInfo(fill(990_000, `<a${times(9_900, (_, n) => ` a${((n * 7919) % 9_901).toString(36)}=""`)}/>`))),
  'attributes in long namespaces': () => {
    const long = times(40, (name) => ` xmlns:p${name}="u:${'x'.repeat(9_980)}${name}"`)
    const attributes = times(9_000, (name, n) => ` p${(n % 40).toString(36)}:a${name}=""`)
    return root(inSignedInfo(fill(580_000, `<a${attributes}/>`), INCLUSIVE), long)
  },
  'SignedInfo that swells': () => root(inSignedInfo(times(3_200, '<p:a/>')) + fill(950_000, '<a/>'), longNamespace()),
  'SignedInfo that swells with escapes': () => root(inSignedInfo(fill(950_000, '<p:a/>')), longNamespace('"')),
  'SignedInfo that swells beyond ASCII': () => root(inSignedInfo(times(1_050, '<p:a/>')), longNamespace('京')),
  'namespaces declared again': () => root(inSignedInfo(fill(840_000, '<a xmlns:z="a:"/>')), declarations(8_200)),
  'xml: attributes, inherited and set again': () =>
    root(nested(4, xmlAttributes, inSignedInfo(fill(580_000, '<a xml:z=""/>'), INCLUSIVE))),
  'xml:base at each depth': () =>
    root(nested(990, ` xml:base="${'a/../b/'.repeat(130)}"`, signature({ c14n: INCLUSIVE_11 }))),
  'a long PrefixList': () =>
    root(
      signature({
        c14nContent: prefixList(fill(500_000, (name) => `a${name} `)),
        references: holding(fill(330_000, '<a xmlns:z="a:"/>')),
      }),
      declarations(9_000),
    ),
  'deep signatures': () => root(nested(990, '', times(9_999, '<Signature/>'), 'e'.repeat(400))),
  'signatures inside each other': () => root(nested(990, '', fill(960_000, '<a/>'), 'Signature')),
  'signatures under many namespaces': () => root(fill(820_000, small(reference(), INCLUSIVE)), declarations(9_900)),
  'signatures under many xml: attributes': () =>
    root(nested(4, xmlAttributes, fill(590_000, small(reference(), INCLUSIVE)))),
  'signatures over one large document': () => root(fill(500_000, small(holding(''))) + fill(490_000, '<a/>')),
  'ids under many namespaces': () =>
    root(fill(820_000, (name) => `<a id="${name}"/>`) + signature(), declarations(9_900)),
  'references to one repeated id': () =>
    root(signature({ references: fill(500_000, reference('#a')) }) + fill(490_000, '<a id="a"/>')),
  'references to nested ids': () =>
    root(
      signature({ references: times(990, (name) => reference(`#${name}`)) }) +
        nested(990, (name) => ` id="${name}"`, fill(830_000, '<a/>')),
    ),
  'references with each digest to data that swells': () =>
    root(
      signature({ references: DIGESTS.map((method) => reference('#a', transform(EXCLUSIVE), method)).join('') }) +
        `<a id="a">${times(3_000, '<p:a/>')}</a>`,
      longNamespace(),
    ),
  'references with long lists of transforms': () =>
    root(
      signature({ references: fill(400_000, reference('', times(16, transform(INCLUSIVE)))) }) + fill(590_000, '<a/>'),
    ),
  'XPath that reads the document for each node': () =>
    root(signature({ references: reference('', xpath('count(//*) > 0')) }) + fill(990_000, '<a/>')),
  'XPath over many namespace nodes': () =>
    root(signature({ references: reference('', xpath('true()')) }) + fill(820_000, '<a/>'), declarations(9_900)),
  'XPath on long strings': () =>
    root(
      signature({ references: reference('', xpath("contains(translate(/, 'ab', 'ba'), concat(/, 'x'))")) }) +
        fill(990_000, `<a>${'ab'.repeat(200)}</a>`),
    ),
  'XPath filters and XPointers': () => {
    const filter = transform(FILTER_2, `<XPath xmlns="${FILTER_2}" Filter="union">//node()</XPath>`)
    return root(signature({ references: fill(300_000, reference('#xpointer(//*)', filter)) }) + fill(690_000, '<a/>'))
  },
  'entities that make elements': () =>
    `<!DOCTYPE r [<!ENTITY e "${times(1_000, '<a/>')}">]>${root(inSignedInfo(times(1_200, '&e;')) + fill(950_000, '<a/>'))}`,
  'entities that make signatures': () =>
    `<!DOCTYPE r [<!ENTITY e '${small()}'>]>${root(times(9_999, '&e;') + fill(950_000, '<a/>'))}`,
  'text in many pieces': () => root(inSignedInfo(fill(990_000, '&#13;<![CDATA[>]]>\r'))),
  'white space in an id and a URI': () =>
    root(`${signature({ references: reference(`#a${' '.repeat(490_000)}b`) })}<a id="a${' '.repeat(490_000)}c"/>`),
}
