// What `sign` refuses before it looks at the key or the document.
import { isNCName, quote } from '@xmlseal/xml-nodeset'
import { checkOptions, SIGNATURE_METHOD } from '../options/options.js'
import {
  anything,
  bytes,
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
import type { SignOptions, SignReference } from './options.js'

const TRANSFORM = only({
  algorithm: text,
  inclusivePrefixes: listOf(text),
  xml: text,
  xpath: text,
  filters: listOf(only({ filter: text, xpath: text })),
  namespaces: mapOf(text),
})

const REFERENCE = only({
  uri: text,
  target: textOrCallback,
  data: bytes,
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

/** `writeKeyInfo` checks the rest. */
const KEY_INFO: Shape = (value, name) => {
  const retrievalMethod = only({ uri: text, type: text, transforms: anything })
  if (value !== false) checkFields(value, { retrievalMethod }, `${name}.`)
}

const OPTIONS = {
  form: oneOf('enveloped', 'enveloping', 'detached'),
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
}

/** By option: the form that takes it. */
const ONLY_FOR = {
  uri: 'detached',
  base64: 'enveloping',
  target: 'enveloped',
  parent: 'enveloped',
  placement: 'enveloped',
}

/** Those of `SignedInfo` that the caller gave, and those of manifests. */
export const allReferences = ({ references = [], objects = [] }: SignOptions): SignReference[] => [
  ...references,
  ...objects.flatMap(({ manifest }) => manifest ?? []),
]

export function checkSignOptions(options: SignOptions): void {
  checkOptions(options)
  checkFields(options, OPTIONS)
  const { form = 'enveloped', prefix = 'ds', references, target } = options
  for (const [name, taker] of Object.entries(ONLY_FOR))
    if (form !== taker && (options[name as keyof typeof ONLY_FOR] ?? false) !== false)
      throw invalid(`${name} applies to the ${taker} form only`)
  if (prefix !== '' && (!isNCName(prefix) || /^xml(ns)?$/.test(prefix)))
    throw invalid(`${quote(prefix)} cannot be a namespace prefix`)
  if (target !== undefined && references !== undefined) throw invalid('give target or references, not both')
  if (allReferences(options).some(({ uri, target }) => uri !== undefined && target !== undefined))
    throw invalid('a reference has a uri or a target, but not both')
}
