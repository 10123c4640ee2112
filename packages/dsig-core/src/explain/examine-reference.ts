// One Reference: what it digests, and why that may not be what was signed.

import { C14N, findCanonicalizationMethod } from '@xmlseal/c14n'
import { digestMethod, digestMethods } from '@xmlseal/digest'
import { runAsync } from '@xmlseal/digest/internal'
import { asPlainReference, BASE64, type ProcessedReference, type ReferenceProcessor } from '@xmlseal/transforms'
import { processSteps } from '@xmlseal/transforms/internal'
import { decodeBase64, type Element, encodeBase64 } from '@xmlseal/xml-nodeset'
import { algorithmOf, type ReferenceSyntax, readSignature } from '../syntax/signature.js'
import { digestInHex, equalBytes } from '../verify/digest-value.js'
import { pathOf } from '../verify/verified.js'
import { costOfSetUp } from './bounds.js'
import { canonicalizationTrials, elementOf, type Subtree, writeSubtree } from './causes/canonicalization.js'
import { editorsFor } from './causes/editors.js'
import { envelopeTrials } from './causes/envelope.js'
import { layoutOfOriginal } from './causes/indentation.js'
import { scopeTrials, sourceTextTrials } from './causes/scope.js'
import { attempt, type Context, problemOf } from './context.js'
import { firstDifference } from './difference.js'
import type { Comparison, DigestReport } from './report.js'
import { type Change, findingOf, type Trial } from './search/trial.js'

/** A reference, with its place among the signatures and in its SignedInfo. */
export interface PlacedReference {
  readonly signature: Element
  readonly signatureIndex: number
  readonly reference: ReferenceSyntax
  readonly index: number
  readonly processor: ReferenceProcessor
}

/** The digest that a DigestValue stands for, and the changes that it takes to read it so. */
interface MeantDigest {
  readonly method: string
  readonly value: Uint8Array
  readonly changes: readonly Change[]
}

const IN_BYTES = "DigestValue must be base64 of the digest's own bytes."

const withOtherMethod = (name: string, stated: string): Change => ({
  cause: 'digest-method',
  how: `with ${name} as the digest method`,
  note: `DigestMethod says ${digestMethod(stated).name}.`,
})

/** The length of a value shows whether it is hex, base64 of base64, or the digest of another method. */
function meantDigest(reference: ReferenceSyntax): MeantDigest | undefined {
  const { digestValue } = reference
  const stated = digestMethod(reference.digestMethod)
  if (digestValue.length === stated.length) return { method: stated.uri, value: digestValue, changes: [] }
  const inner = digestValue.length > 2 * stated.length ? undefined : decodeBase64(String.fromCharCode(...digestValue))
  for (const method of [stated, ...digestMethods]) {
    const other = method === stated ? [] : [withOtherMethod(method.name, stated.uri)]
    const meant = (value: Uint8Array, ...changes: Change[]): MeantDigest => ({
      method: method.uri,
      value,
      changes: [...changes, ...other],
    })
    const inHex = digestInHex(reference, method)
    if (inHex) return meant(inHex, { cause: 'hex-digest', how: 'when the digest is read as hex', note: IN_BYTES })
    if (inner?.length === method.length)
      return meant(inner, {
        cause: 'value-encoding',
        how: 'when the digest is decoded from base64 twice',
        note: IN_BYTES,
      })
    if (digestValue.length === method.length) return meant(digestValue)
  }
  return undefined
}

function* treeTrials(placed: PlacedReference, { target }: ProcessedReference, context: Context): Generator<Trial> {
  const { signature, reference, index } = placed
  const { options, limits, signatures } = context
  if (!target) return
  const element = elementOf(target)
  yield* sourceTextTrials(target, signature)
  const plain = asPlainReference(reference, options)
  const subtree: Subtree | undefined = plain?.subtree && {
    root: target,
    without: plain.enveloped ? [signature] : [],
    comments: plain.subtree.comments,
    method: plain.canonicalization ?? { algorithm: C14N },
    relativeNamespaces: options.relativeNamespaces,
  }
  if (subtree && !element.contains(signature)) {
    yield* envelopeTrials(element, element, options, (copy, out) =>
      writeSubtree({ ...subtree, root: copy, without: [] }, out),
    )
  } else {
    // A reference to the whole document means the root of whichever document the signature is in.
    const needed = target.type === 'element' ? target : (signature.parent as Element)
    yield* envelopeTrials(signature, needed, options, async (copy, out) => {
      const again = readSignature(copy, limits).references[index]
      if (!subtree) return out.copy((await runAsync(processSteps(placed.processor, again, copy.document))).octets)
      const id = plain?.subtree?.id
      const [root] = id === undefined ? [copy.document] : copy.document.getElementsById(id)
      return root !== undefined && writeSubtree({ ...subtree, root, without: plain?.enveloped ? [copy] : [] }, out)
    })
  }
  if (!subtree) return
  yield* canonicalizationTrials(subtree)
  yield* scopeTrials(subtree, signature, signatures)
}

async function search(
  placed: PlacedReference,
  processed: ProcessedReference,
  original: Uint8Array | undefined,
  context: Context,
): Promise<readonly Change[] | undefined> {
  const { reference, signature } = placed
  const { octets, target } = processed
  const meant = meantDigest(reference)
  if (!meant) return undefined
  const last = reference.transforms.map(algorithmOf).at(-1)
  const isXml =
    (last !== undefined && findCanonicalizationMethod(last) !== undefined) || (target !== undefined && last !== BASE64)
  const goal = { digestMethod: meant.method, cost: 0, isMet: (value: Uint8Array) => equalBytes(value, meant.value) }
  const setUpCost = target ? costOfSetUp(target) + context.signatures.length / 10 : 0
  const changes = await context.searcher.find(goal, octets, setUpCost, () => ({
    isXml,
    fromTree: [
      ...treeTrials(placed, processed, context),
      ...(original && isXml ? [{ ...layoutOfOriginal(octets, original), rankAs: 'encoding' as const }] : []),
    ],
    editors: editorsFor(target, signature, reference.uri?.slice(1)),
  }))
  if (changes) return [...meant.changes, ...changes]

  for (const { uri, name, length } of digestMethods) {
    if (length !== meant.value.length || uri === meant.method || !context.searcher.budget.afford(0.01 * octets.length))
      continue
    const value = await attempt(() => runAsync(context.digests.of(octets, uri)))
    if (value && equalBytes(value, meant.value))
      return [
        ...meant.changes.filter(({ cause }) => cause !== 'digest-method'),
        withOtherMethod(name, reference.digestMethod),
      ]
  }
  return undefined
}

/** References that digest the same octets and state the same digest share one search. */
async function findChanges(
  placed: PlacedReference,
  processed: ProcessedReference,
  original: Uint8Array | undefined,
  context: Context,
): Promise<readonly Change[] | undefined> {
  const { octets, target } = processed
  const { digestMethod, digestValue } = placed.reference
  let known = context.searched.get(octets)
  if (!known) {
    known = new Map()
    context.searched.set(octets, known)
    if (!target && placed.reference.transforms.length === 0 && !placed.reference.uri?.startsWith('#'))
      context.searcher.budget.addInput(octets.length)
  }
  const key = `${digestMethod} ${encodeBase64(digestValue)}`
  if (!known.has(key)) known.set(key, await search(placed, processed, original, context))
  return known.get(key)
}

/** The original may be the signed document, or the one that was given to the signer. */
async function originalOctets({ signatureIndex, reference, index }: PlacedReference, { original, limits }: Context) {
  if (!original) return undefined
  const signed = original.signatures[signatureIndex]
  const own = signed && (await attempt(() => readSignature(signed, limits).references[index]))
  return (await attempt(() => runAsync(processSteps(original.processor, own ?? reference))))?.octets
}

export async function examineReference(placed: PlacedReference, context: Context): Promise<DigestReport> {
  const { reference } = placed
  const { uri, type, digestValue: stated } = reference
  const transforms = reference.transforms.map(algorithmOf)
  const written = { uri, type, transforms, digestMethod: reference.digestMethod, stated }
  try {
    const processed = await runAsync(processSteps(placed.processor, reference))
    const { octets, coversTarget } = processed
    const computed = await runAsync(context.digests.of(octets, reference.digestMethod))
    const report = { ...written, target: pathOf(processed), coversTarget, computed: new Uint8Array(computed) }
    const withOctets = (outcome: Comparison & Pick<DigestReport, 'remark'>): DigestReport =>
      context.ownBytes.give({ ...report, ...outcome }, 'octets', octets)
    if (equalBytes(computed, stated)) return withOctets({ status: 'matches' })

    const original = await originalOctets(placed, context)
    const difference =
      original && context.searcher.budget.afford(0.005 * octets.length) ? firstDifference(original, octets) : undefined
    const changes = (await findChanges(placed, processed, original, context)) ?? []
    const finding = findingOf(changes)
    const remark = finding ? undefined : remarkOn(reference, changes)
    return withOctets({ status: 'differs', finding, difference, ...(remark && { remark }) })
  } catch (error) {
    const problem = problemOf(error)
    // A document that has used up one bound on work does not get all of the next one as well.
    if (problem.code === 'ERR_LIMIT') context.searcher.budget.spend(context.searcher.budget.left / 2)
    return { ...written, status: 'unchecked', problem }
  }
}

function remarkOn(reference: ReferenceSyntax, changes: readonly Change[]): string | undefined {
  if (changes.length > 0)
    return `It matches ${changes.map(({ how }) => how).join(', and ')}, which was therefore not signed.`
  const { name, length } = digestMethod(reference.digestMethod)
  const { length: found } = reference.digestValue
  if (found === length) return undefined
  if (found === 0) return 'DigestValue is empty, as in a template that was never signed.'
  const isHex = digestInHex(reference, digestMethod(reference.digestMethod)) !== undefined
  return isHex
    ? `DigestValue is written in hex, and it differs even when it is read so. ${IN_BYTES}`
    : `DigestValue has ${found} bytes, but a ${name} digest has ${length}, so no content can match it.`
}
