// A signer that digested more or less of the document than the reference selects, or its text as it stands.
import { type Document, type Element, quote } from '@xmlseal/xml-nodeset'
import { ancestorsOf, costOfWalk } from '../bounds.js'
import type { Change, Frequency, Trial } from '../search/trial.js'
import { elementOf, type Subtree, subtreeTrial } from './canonicalization.js'
import { NOT_CANONICAL } from './markup.js'

/** Of signatures, ancestors and children, this many are tried. */
const FEW = 8
/** Single elements are left out only of a subtree of at most this many nodes. */
const SMALL_SUBTREE = 2_000

const OTHER_DATA =
  'That is not what the reference selects, so the signer must correct its URI, its transforms or its digest.'

function* signatureTrials(stated: Subtree, signature: Element, all: readonly Element[]): Generator<Trial> {
  const { root } = stated
  const without = (frequency: Frequency, change: Change, removed: readonly Element[]): Trial =>
    subtreeTrial(frequency, change, { ...stated, without: [...stated.without, ...removed] })
  if (root.contains(signature)) {
    const cause = 'enveloped-transform'
    if (stated.without.length === 0)
      yield without(
        'common',
        { cause, how: 'once its Signature is taken out', note: 'The reference lacks the enveloped transform.' },
        [signature],
      )
    // Some formats put the Signature into elements of its own, which a signer may add together with it.
    for (const wrapper of [...ancestorsOf(signature)].slice(0, FEW)) {
      if (wrapper.order <= elementOf(root).order || wrapper.size - signature.size > 4 * FEW) break
      const note =
        'The enveloped transform takes out only the Signature, so the elements around it must be there when the signer digests.'
      yield without('occasional', { cause, how: `without ${quote(wrapper.path)}, which holds the Signature`, note }, [
        wrapper,
      ])
    }
  }

  const others = all.filter(
    (other) => other !== signature && other !== root && root.contains(other) && !signature.contains(other),
  )
  const note =
    'The enveloped transform takes out only its own Signature, so any other one in the signed content counts.'
  const removing = (frequency: Frequency, how: string, removed: readonly Element[]): Trial =>
    without(frequency, { cause: 'added-signature', how, note }, removed)
  for (const other of others.slice(0, FEW))
    yield removing(others.length === 1 ? 'common' : 'rare', `without the Signature at ${quote(other.path)}`, [other])
  if (others.length < 2 || others.length > FEW * FEW) return
  const later = others.filter(({ order }) => order > signature.order)
  if (later.length > 0) yield removing('occasional', 'without the Signature elements that follow its own', later)
  yield removing('common', 'without all other Signature elements', others)
}

function* otherDataTrials(stated: Subtree, signature: Element): Generator<Trial> {
  const { root } = stated
  const element = elementOf(root)
  const change = (how: string): Change => ({ cause: 'signed-data', how, note: OTHER_DATA })
  yield { ...change('an empty input, so nothing of the content is signed'), frequency: 'occasional', write: () => true }
  const children = element.size > SMALL_SUBTREE ? [] : element.children.slice(0, FEW)
  const nearby = new Set([
    root.document,
    signature.parent as Element,
    ...[...ancestorsOf(root)].slice(0, FEW),
    ...children,
  ])
  for (const other of nearby) {
    if (other === root || other === signature) continue
    const how = other.type === 'element' ? `the element ${quote(other.path)}` : 'the whole document'
    yield subtreeTrial('rare', change(how), { ...stated, root: other, without: [signature] })
  }
  yield {
    ...change("the element's text without its tags"),
    frequency: 'rare',
    cost: costOfWalk(root),
    write: (out) => out.text(element.textContent),
  }
}

/** Elements that were added are mostly near the top, or at the end. */
function* addedElementTrials(stated: Subtree, signature: Element): Generator<Trial> {
  const element = elementOf(stated.root)
  const queue = element.size > SMALL_SUBTREE ? [] : element.children.reverse()
  for (let at = 0; at < Math.min(queue.length, FEW * FEW); at++) {
    const added = queue[at]
    if (added === signature) continue
    queue.push(...added.children)
    const trial = subtreeTrial(
      'rare',
      { cause: 'added-element', how: '' },
      { ...stated, without: [...stated.without, added] },
    )
    yield { ...trial, how: `without the element ${quote(added.path)}` }
  }
}

/** What a reference may have covered instead. `all` are the signatures of the document. */
export function* scopeTrials(stated: Subtree, signature: Element, all: readonly Element[]): Generator<Trial> {
  yield* signatureTrials(stated, signature, all)
  yield* otherDataTrials(stated, signature)
  yield* addedElementTrials(stated, signature)
}

/** A signer that builds XML from strings often digests those, and does not canonicalize at all. */
export function* sourceTextTrials(root: Document | Element, signature: Element): Generator<Trial> {
  const element = elementOf(root)
  const [span, own] = [element.span, signature.span]
  const source = root.document.source
  if (!span || !own || !source) return
  const trial = (frequency: Frequency, how: string, start: number, end?: number): Trial => ({
    cause: 'not-canonical',
    how,
    note: NOT_CANONICAL,
    frequency,
    cost: 0.01 * (span.end - start),
    write(out) {
      const { text } = source
      const holdsSignature = element !== signature && element.contains(signature)
      return out.text(holdsSignature ? text.slice(start, own.start) + text.slice(own.end, end) : text.slice(start, end))
    },
  })
  yield trial('occasional', 'the text of the element exactly as the document spells it', span.start, span.end)
  if (root.type === 'element') {
    yield trial(
      'rare',
      'the text between the tags of the element, exactly as the document spells it',
      span.contentStart,
      span.contentEnd,
    )
    return
  }
  const how = 'the text of the file exactly as it is spelled'
  yield trial('occasional', how, 0)
  yield trial('rare', how, 0, span.end)
}
