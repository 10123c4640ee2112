// The pieces that hostile documents are made of. None of them needs a key that the verifier trusts.
export const DSIG = 'http://www.w3.org/2000/09/xmldsig#'
export const DSIG11 = 'http://www.w3.org/2009/xmldsig11#'
export const MORE = 'http://www.w3.org/2001/04/xmldsig-more#'
export const EXCLUSIVE = 'http://www.w3.org/2001/10/xml-exc-c14n#'
export const INCLUSIVE = 'http://www.w3.org/TR/2001/REC-xml-c14n-20010315'
export const INCLUSIVE_11 = 'http://www.w3.org/2006/12/xml-c14n11'
export const SHA256 = 'http://www.w3.org/2001/04/xmlenc#sha256'

/** Makes each document, by its name. */
export type Inputs = Readonly<Record<string, () => string | Uint8Array>>

type Piece = string | ((name: string, index: number) => string)

/** A function is given a short name that is different each time. */
export const times = (count: number, piece: Piece): string =>
  typeof piece === 'string'
    ? piece.repeat(count)
    : Array.from({ length: count }, (_, index) => piece(index.toString(36), index)).join('')

/** As many pieces as fit into `size` bytes, up to `most`. */
export function fill(size: number, piece: Piece, most = Number.POSITIVE_INFINITY): string {
  const pieces: string[] = []
  for (let left = size; pieces.length < most; ) {
    const next = typeof piece === 'string' ? piece : piece(pieces.length.toString(36), pieces.length)
    left -= Buffer.byteLength(next)
    if (left < 0) break
    pieces.push(next)
  }
  return pieces.join('')
}

export const nested = (depth: number, attributes: Piece, content: string, name = 'e'): string =>
  times(depth, (id, index) => `<${name}${typeof attributes === 'string' ? attributes : attributes(id, index)}>`) +
  content +
  times(depth, `</${name}>`)

export const base64 = (bytes: Uint8Array): string => Buffer.from(bytes).toString('base64')

export const transform = (algorithm: string, content = ''): string =>
  `<Transform Algorithm="${algorithm}">${content}</Transform>`

export const reference = (uri = '', transforms = '', digestMethod = SHA256): string =>
  `<Reference URI="${uri}">${transforms && `<Transforms>${transforms}</Transforms>`}` +
  `<DigestMethod Algorithm="${digestMethod}"/><DigestValue>AAAA</DigestValue></Reference>`

export interface SignatureParts {
  readonly c14n?: string
  readonly c14nContent?: string
  readonly method?: string
  readonly references?: string
  readonly value?: Uint8Array
  readonly keyInfo?: string
}

/** It expects the default namespace to be that of XML Signature, as `root` makes it. */
export function signature(parts: SignatureParts = {}): string {
  const { c14n = EXCLUSIVE, c14nContent = '', method = `${MORE}rsa-sha256`, references = reference(), keyInfo } = parts
  return (
    `<Signature><SignedInfo><CanonicalizationMethod Algorithm="${c14n}">${c14nContent}</CanonicalizationMethod>` +
    `<SignatureMethod Algorithm="${method}"/>${references}</SignedInfo>` +
    `<SignatureValue>${base64(parts.value ?? Buffer.alloc(256, 1))}</SignatureValue>` +
    `${keyInfo === undefined ? '' : `<KeyInfo>${keyInfo}</KeyInfo>`}</Signature>`
  )
}

export const root = (content: string, attributes = ''): string => `<r xmlns="${DSIG}"${attributes}>${content}</r>`

/** A reference that brings any content into SignedInfo, which is canonicalized before its signature is checked. */
export const holding = (content: string): string => reference('', transform(`${DSIG}enveloped-signature`, content))

/** Exclusive C14N repeats this declaration on each element that uses the prefix. */
export const longNamespace = (character = 'x'): string => ` xmlns:p='u:${character.repeat(9_990)}'`
