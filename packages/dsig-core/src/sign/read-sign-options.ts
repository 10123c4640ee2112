// The first step of every signing call. The options are copied and checked before the key or the document is looked at.

import type { KeyInfoContent } from '@xmlseal/keyinfo'
import { checkKeyInfoContent, checkLineLength } from '@xmlseal/keyinfo/internal'
import { isNCName, quote } from '@xmlseal/xml-nodeset'
import { SIGNING } from '../options/names.js'
import { SIGNATURE_METHOD } from '../options/options.js'
import { readOptions } from '../options/read-options.js'
import {
  anything,
  bytes,
  callback,
  checkFields,
  count,
  flag,
  invalid,
  listOf,
  mapOf,
  oneOf,
  only,
  type Shape,
  text,
  textOr,
  textOrCallback,
} from '../options/shape.js'
import { snapshot } from '../options/snapshot.js'
import type { SignatureAdditions, SignObject, SignOptions, SignReference } from './options.js'

const TRANSFORM = only({
  algorithm: text,
  inclusivePrefixes: listOf(text),
  xml: text,
  xpath: text,
  xpointer: text,
  filters: listOf(only({ filter: text, xpath: text })),
  namespaces: mapOf(text),
})

const REFERENCE = only({
  uri: text,
  target: textOrCallback,
  data: bytes,
  digest: bytes,
  transforms: listOf(textOr(TRANSFORM)),
  digestMethod: text,
  inclusivePrefixes: listOf(text),
  id: text,
  type: text,
})

const OBJECT = only({
  id: text,
  mimeType: text,
  signed: flag,
  xml: text,
  text,
  data: bytes,
  manifest: listOf(REFERENCE),
  properties: listOf(only({ id: text, xml: text, name: text, namespace: text, value: text })),
})

const KEY_INFO: Shape = (value, name) => {
  const retrievalMethod = only({ uri: text, type: text, transforms: anything })
  if (value === false) return
  checkFields(value, { retrievalMethod }, `${name}.`)
  checkKeyInfoContent(value as KeyInfoContent)
}

const OPTIONS = {
  form: oneOf('enveloped', 'enveloping', 'detached', 'standalone'),
  uri: text,
  base64: flag,
  target: textOrCallback,
  references: listOf(REFERENCE),
  parent: textOrCallback,
  namespaces: mapOf(text),
  idAttribute: text,
  signatureMethod: textOr(SIGNATURE_METHOD),
  hmacOutputLength: count,
  pss: only({ hash: text, mgfHash: text, saltLength: count }),
  digestMethod: text,
  canonicalizationMethod: text,
  inclusivePrefixes: listOf(text),
  prefix: text,
  id: text,
  signatureValueId: text,
  keyInfo: KEY_INFO,
  signKeyInfo: flag,
  objects: listOf(OBJECT),
  base64LineLength: checkLineLength,
  additions: callback,
}

/** For each of these options, the only form that takes it. */
const ONLY_FOR = {
  uri: 'detached',
  base64: 'enveloping',
  target: 'enveloped',
  parent: 'enveloped',
  placement: 'enveloped',
}

const CONTENT_KINDS = ['xml', 'text', 'data', 'manifest', 'properties'] as const

/** The references for `SignedInfo`, and those of the manifests. */
export const allReferences = ({ references = [], objects = [] }: SignatureAdditions): SignReference[] => [
  ...references,
  ...objects.flatMap(({ manifest }) => manifest ?? []),
]

function checkObject(object: SignObject): void {
  const kinds = CONTENT_KINDS.filter((kind) => object[kind] !== undefined)
  if (kinds.length !== 1 && kinds.join() !== 'manifest,properties')
    throw invalid(`An object needs exactly one of ${CONTENT_KINDS.join(', ')}, or both manifest and properties.`)
  if (object.manifest?.length === 0 || object.properties?.length === 0)
    throw invalid("An object's manifest and properties may not be empty lists.")
}

function checkContent(content: SignatureAdditions): void {
  content.objects?.forEach(checkObject)
  for (const { uri, target, data, digest } of allReferences(content)) {
    if (uri !== undefined && target !== undefined) throw invalid('A reference has a uri or a target, but not both.')
    if (data && digest) throw invalid('A reference has data or a digest, but not both.')
  }
}

/** For any signing call. One object may serve them all, so each name has the same type in every call. */
export function readSigningOptions<Options>(given: Options): Options {
  const options = readOptions(given, SIGNING)
  checkFields(options, OPTIONS)
  return options
}

/** For the calls that write a new signature, whose options must also fit together. */
export function readSignOptions<Options extends SignOptions>(given: Options): Options {
  const options = readSigningOptions(given)
  const { form = 'enveloped', prefix = 'ds', references, target } = options
  for (const [name, taker] of Object.entries(ONLY_FOR))
    if (form !== taker && (options[name as keyof typeof ONLY_FOR] ?? false) !== false)
      throw invalid(`The option ${name} applies to the ${taker} form only.`)
  if (prefix !== '' && (!isNCName(prefix) || /^xml(ns)?$/.test(prefix)))
    throw invalid(`The text ${quote(prefix)} cannot be a namespace prefix.`)
  if (target !== undefined && references !== undefined) throw invalid('Give the option target or references, not both.')
  checkContent(options)
  return options
}

/** Copies and checks what the `additions` function returned. */
export function readAdditions(answer: SignatureAdditions): SignatureAdditions {
  const additions = snapshot(answer, 'additions')
  only({ references: OPTIONS.references, objects: OPTIONS.objects })(additions, 'additions()')
  checkContent(additions)
  return additions
}
