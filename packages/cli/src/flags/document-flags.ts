// The flags that say how a document is read, which every command that reads one has.
import type { Allowance, Limits, VerifyOptions } from '@xmlseal/dsig-core'
import type { Resolver } from '@xmlseal/transforms'
import { UsageError } from '../failure.js'
import { chunksOf, sizeOf } from '../io/input.js'
import { oneOf, pair, type Values, wholeNumber, words } from './flags.js'

export const DOCUMENT_FLAGS = {
  allow: {
    value: 'WORD',
    many: true,
    help: 'Accept something that is refused by default: legacy (such as SHA-1), broken (such as MD5), dtd, relative-namespaces, retrieval-method or xslt.',
  },
  'id-attr': {
    value: 'NAME',
    many: true,
    help: 'Treat this attribute as an id, in addition to Id, ID, id, xml:id and wsu:Id.',
  },
  map: {
    value: 'URI=FILE',
    many: true,
    help: 'Read this URI from a file. Write =FILE for a reference that has no URI.',
  },
  folder: { value: 'FOLDER', help: 'Read relative URIs from the files under this folder.' },
  'signature-element': {
    value: '{URI}NAME',
    help: 'Use this element in place of ds:Signature, as EBICS does with {urn:org:ebics:H005}AuthSignature.',
  },
  limit: { value: 'NAME=N', many: true, help: 'Change a limit, as in depth=5000.' },
} as const

export const OUTPUT_FLAG = {
  value: 'FILE',
  short: 'o',
  help: 'Write the result to this file once it is whole. The default is standard output.',
} as const

export const NAMESPACE_FLAG = {
  value: 'PREFIX=URI',
  many: true,
  help: 'Bind a prefix for XPath. The prefixes of the root element, and those that have one meaning in the document, need no flag.',
} as const

const LIMITS: Record<keyof Limits, true> = {
  inputSize: true,
  depth: true,
  attributes: true,
  namespaces: true,
  names: true,
  markupSize: true,
  entityExpansion: true,
  entityDepth: true,
  outputRatio: true,
  xpathWork: true,
  signatures: true,
  references: true,
  transforms: true,
  keySize: true,
  streamedSignatures: true,
  certificates: true,
  keyInfoDereferences: true,
  keyInfoItems: true,
  keyInfoRatio: true,
  signerCertificates: true,
}

type DocumentValues = Values<typeof DOCUMENT_FLAGS>

export const allowedWords = ({ allow }: DocumentValues): (Allowance | 'xslt')[] =>
  words(allow).map((word) =>
    oneOf('--allow', word, ['legacy', 'broken', 'dtd', 'relative-namespaces', 'retrieval-method', 'xslt']),
  )

export function chosenLimits({ limit = [] }: DocumentValues): Partial<Limits> {
  const pairs = limit.map((text) => pair('--limit', text))
  return Object.fromEntries(
    pairs.map(([name, value]) => [oneOf('--limit', name, Object.keys(LIMITS)), wholeNumber(`--limit ${name}`, value)]),
  )
}

export function mappedFiles({ map = [] }: DocumentValues): Map<string, string> {
  const files = new Map(map.map((text) => pair('--map', text, 'last')))
  for (const path of files.values()) sizeOf(path)
  return files
}

async function resolverOf(values: DocumentValues): Promise<Resolver | undefined> {
  const files = mappedFiles(values)
  const { folder } = values
  if (folder !== undefined) sizeOf(folder)
  const inFolder = folder === undefined ? undefined : (await import('@xmlseal/transforms/node')).folderResolver(folder)
  if (files.size === 0) return inFolder
  async function* read(path: string): AsyncGenerator<Uint8Array, void> {
    yield* chunksOf(path)
  }
  return (uri) => {
    const path = files.get(uri ?? '')
    return path === undefined ? inFolder?.(uri) : read(path)
  }
}

export type DocumentOptions = Pick<
  VerifyOptions,
  'allow' | 'idAttributes' | 'resolve' | 'transforms' | 'limits' | 'signatureElement'
>

function signatureElementOf(text: string | undefined): DocumentOptions['signatureElement'] {
  if (text === undefined) return undefined
  const [, namespace, name] = /^\{(.*)\}(.+)$/.exec(text) ?? []
  if (name) return { namespace, name }
  throw new UsageError(`--signature-element takes a namespace in braces and then a name, not "${text}".`)
}

export async function documentOptions(values: DocumentValues): Promise<DocumentOptions> {
  const allowed = allowedWords(values)
  return {
    allow: allowed.filter((word) => word !== 'xslt'),
    idAttributes: values['id-attr'],
    resolve: await resolverOf(values),
    transforms: allowed.includes('xslt') ? [(await import('@xmlseal/xslt')).xsltTransform] : [],
    limits: chosenLimits(values),
    signatureElement: signatureElementOf(values['signature-element']),
  }
}
