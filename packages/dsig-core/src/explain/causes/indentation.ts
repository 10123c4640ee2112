// White space that differs from what was signed: pretty-printing, minifying, and the line that holds the Signature.
import { equalBytes } from '../../verify/digest-value.js'
import { CanonicalText, ESCAPED_CR, isGap, spaceAt, type TextRun } from '../search/canonical-text.js'
import type { OctetBuffer } from '../search/octet-buffer.js'
import type { Frequency, Trial } from '../search/trial.js'

/** Where the octets stand in their document. */
export interface Layout {
  /** How many ancestors the canonicalized element has. */
  readonly depth: number
  /** Whether a Signature may have been taken out of the octets. */
  readonly isEnveloped: boolean
  /** How many children of the outermost element come before that Signature, where that is known and not all do. */
  readonly signatureIndex?: number
}

const NOTE =
  'White space is signed like any other text, so a signed document must not be re-indented, and the signer must digest exactly what it sends.'

const trial = (frequency: Frequency, how: string, write: Trial['write']): Trial => ({
  cause: 'indentation',
  how,
  note: NOTE,
  frequency,
  write,
})

const UNITS: readonly (readonly [unit: string, name: string])[] = [
  ['  ', 'two spaces'],
  ['    ', 'four spaces'],
  ['\t', 'tabs'],
  ['', 'line breaks alone'],
  [' ', 'one space'],
  ['   ', 'three spaces'],
]

/** Longer white space, or deeper indentation, is not plausible as layout. */
const LONGEST_GAP = 200
const DEEPEST_LEVEL = 64
const LF = 0x0a

interface Gaps {
  /** Where an enveloped Signature stood, or else the last gap. */
  readonly atSignature?: TextRun
  readonly last?: TextRun
  /** The first few gaps that are not empty. */
  readonly filled: readonly TextRun[]
}

const FEW_GAPS = 12

function findGaps(text: CanonicalText, { signatureIndex }: Layout): Gaps {
  const filled: TextRun[] = []
  let [atIndex, withEmptyLine, last]: (TextRun | undefined)[] = []
  let index = 0
  text.forEachRun((run) => {
    if (run.depth === 1 && index++ === signatureIndex && run.isBlank) atIndex = { ...run }
    if (!isGap(run) || run.end - run.start > LONGEST_GAP) return
    if (run.depth === 1 && run.precedesEndTag) last = { ...run }
    if (run.end > run.start && filled.length < FEW_GAPS) filled.push({ ...run })
    if (withEmptyLine || run.depth === 1) return
    let breaks = 0
    for (let at = run.start; at < run.end; at++) if (text.octets[at] === LF) breaks++
    if (breaks > 1) withEmptyLine = { ...run }
  })
  return { atSignature: atIndex ?? (signatureIndex === undefined ? last : withEmptyLine), last, filled }
}

const withGaps = (text: CanonicalText, out: OctetBuffer, layOut: (gap: TextRun) => string): boolean =>
  text.replaceRuns(out, (run) => (isGap(run) ? layOut(run) : undefined))

/** Signers often add the Signature with a line break or an indent of its own, after they have digested the rest. */
function* besideSignature(text: CanonicalText, gap: TextRun): Generator<Trial> {
  const space = gap.end - gap.start > LONGEST_GAP ? '' : text.decode(gap.start, gap.end)
  const [first, last] = [space.indexOf('\n'), space.lastIndexOf('\n')]
  const likelier = [space.slice(Math.max(0, last)), '', space.slice(0, Math.max(0, last)), space.slice(0, first + 1)]
  const others = ['\n', `${space}\n`, `\n${space}`, space + space, ...UNITS.map(([unit]) => `\n${unit}${space}`)]
  for (let cut = 1; cut < Math.min(space.length, 16); cut++) others.push(space.slice(cut), space.slice(0, -cut))
  for (const other of new Set([...likelier, ...others])) {
    if (other === space) continue
    const how = `with ${other.length < space.length ? 'less' : 'other'} white space where the Signature stands`
    yield trial(likelier.includes(other) ? 'occasional' : 'rare', how, (out) =>
      text.splice(out, (replace) => replace(gap.start, gap.end, other)),
    )
  }
}

function* indented(text: CanonicalText, layout: Layout, { atSignature }: Gaps): Generator<Trial> {
  // Where a Signature had a line of its own, two line breaks remain when it is taken out.
  const signatureLines = layout.isEnveloped && atSignature ? [atSignature.start, -1] : [-1]
  for (const doubled of signatureLines)
    yield trial('occasional', 'with one line for each child of its outermost element', (out) =>
      withGaps(text, out, (gap) => (gap.depth > 1 ? '' : gap.start === doubled ? '\n\n' : '\n')),
    )
  const margins = [...new Set([Math.min(layout.depth, DEEPEST_LEVEL), 0, 1, 2, 3, 4])]
  for (const margin of margins)
    for (const [unit, name] of margin === margins[0] ? UNITS : UNITS.filter(([unit]) => unit)) {
      const lines: string[] = []
      const line = (level: number): string => {
        lines[level] ??= `\n${unit.repeat(margin + Math.min(level, DEEPEST_LEVEL))}`
        return lines[level]
      }
      const layOut = (gap: TextRun): string => line(gap.precedesEndTag ? gap.depth - 1 : gap.depth)
      const frequency = margin === margins[0] || margin === 0 ? 'occasional' : 'rare'
      const how = `when it is indented with ${name}`
      for (const doubled of signatureLines)
        yield trial(frequency, how, (out) =>
          withGaps(text, out, (gap) => (gap.start === doubled ? line(gap.depth) + layOut(gap) : layOut(gap))),
        )
      if (!layout.isEnveloped || !atSignature) continue
      // The Signature was put right before the end tag, or in place of the line break.
      for (const other of [line(atSignature.depth), ''])
        yield trial('rare', how, (out) =>
          withGaps(text, out, (gap) => (gap.start === atSignature.start ? other : layOut(gap))),
        )
    }
}

/** Replaces each stretch of white space in a run for which `replacement` gives a text. */
function replaceSpace(
  text: CanonicalText,
  out: OctetBuffer,
  replacement: (run: TextRun, start: number, end: number) => string | undefined,
): boolean {
  const { octets } = text
  return text.splice(out, (replace) =>
    text.forEachRun((run) => {
      for (let at = run.start; at < run.end; at++) {
        const start = at
        for (let width = spaceAt(octets, at); width > 0; width = spaceAt(octets, at)) at += width
        const other = at > start ? replacement(run, start, at) : undefined
        if (other !== undefined) replace(start, at, other)
      }
    }),
  )
}

function* inValues(text: CanonicalText): Generator<Trial> {
  const isAtEdge = (run: TextRun, start: number, end: number): boolean => start === run.start || end === run.end
  const hasBreak = (start: number, end: number): boolean => {
    for (let at = start; at < end; at++) if (text.octets[at] === LF) return true
    return false
  }
  yield trial('occasional', 'without white space between the elements and in empty ones', (out) =>
    text.replaceRuns(out, (run) => (run.isBlank ? '' : undefined)),
  )
  yield trial('occasional', 'without white space between the elements and around their values', (out) =>
    replaceSpace(text, out, (run, start, end) => (isAtEdge(run, start, end) ? '' : undefined)),
  )
  yield trial('rare', 'without white space around the values of elements', (out) =>
    replaceSpace(text, out, (run, start, end) => (!isGap(run) && isAtEdge(run, start, end) ? '' : undefined)),
  )
  for (const [other, how] of [
    ['', 'without line breaks and the white space around them'],
    ['\n', 'when no line is indented'],
    [' ', 'with one space in place of each line break and its indent'],
  ])
    yield trial('rare', how, (out) =>
      replaceSpace(text, out, (_, start, end) => (hasBreak(start, end) ? other : undefined)),
    )
  yield trial('rare', 'without any line breaks', (out) => text.replaceAll(out, '\n', '', () => true))
  yield trial('rare', 'without empty lines', (out) => text.replaceAll(out, '\n\n', '\n', () => true))
  yield trial('rare', 'with spaces in place of no-break spaces', (out) => text.replaceAll(out, '\xc2\xa0', ' '))
}

/** These keep a layout that is irregular, and so cannot be guessed. */
function* shifted(text: CanonicalText, { last }: Gaps): Generator<Trial> {
  const lastGap = last ? text.decode(last.start, last.end).replaceAll(ESCAPED_CR, '') : ''
  const margin = lastGap.includes('\n') ? lastGap.slice(lastGap.lastIndexOf('\n') + 1) : ''
  const how = 'when it is moved back to the left margin'
  if (margin) {
    yield trial('common', how, (out) => text.replaceAll(out, `\n${margin}`, '\n', () => true))
    yield trial('occasional', how, (out) => text.replaceAll(out, `\n${margin}`, '\n', isGap))
  }
  for (const [from, fromName] of UNITS.slice(0, 3))
    for (const [to, toName] of UNITS.slice(0, 3))
      if (from !== to)
        yield trial('rare', `when it is indented with ${toName} in place of ${fromName}`, (out) =>
          text.replaceAll(out, from, to, isGap),
        )
}

/** The irregular layouts that two widely used signers give to SignedInfo. */
function* signedInfoLayouts(text: CanonicalText): Generator<Trial> {
  if (!/^<([^\s:>]+:)?SignedInfo[ >]/.test(text.decode(0, 64))) return
  yield trial('occasional', 'with line breaks alone, and none inside its transforms', (out) =>
    withGaps(text, out, (gap) => (gap.depth > 3 || isBesideParameter(text, gap) ? '' : '\n')),
  )
  yield trial('occasional', 'with white space only around SignatureMethod', (out) => {
    const gaps = ['', '\n    ', '\n  ']
    return withGaps(text, out, (gap) => (gap.depth === 1 && gaps.shift()) || '')
  })
}

/** Whether a gap is inside CanonicalizationMethod, where a PrefixList can stand. */
function isBesideParameter(text: CanonicalText, gap: TextRun): boolean {
  if (gap.depth !== 2 || gap.start > LONGEST_GAP * 10) return false
  return /^<\/?([^\s:>]+:)?(InclusiveNamespaces|CanonicalizationMethod)/.test(text.decode(gap.end, gap.end + 64))
}

export function* indentationTrials(text: CanonicalText, layout: Layout): Generator<Trial> {
  if (!text.isXml) return
  const gaps = findGaps(text, layout)
  if (layout.isEnveloped && gaps.atSignature) yield* besideSignature(text, gaps.atSignature)
  yield trial('common', 'without white space between the elements', (out) => withGaps(text, out, () => ''))
  yield* shifted(text, gaps)
  yield* indented(text, layout, gaps)
  yield* signedInfoLayouts(text)
  for (const gap of gaps.filled)
    yield trial('rare', `without the white space at offset ${gap.start} of the canonical form`, (out) =>
      text.splice(out, (replace) => replace(gap.start, gap.end, '')),
    )
  yield* inValues(text)
}

/** An irregular layout cannot be guessed, but the signer's own octets can be recognized. */
export function layoutOfOriginal(octets: Uint8Array, original: Uint8Array): Trial {
  const write = (out: OctetBuffer): boolean => {
    const text = new CanonicalText()
    const [received, sent] = [octets, original].map((bytes) => {
      text.read(bytes, true)
      out.clear()
      return withGaps(text, out, () => '') ? out.octets.slice() : bytes
    })
    out.clear()
    return equalBytes(received, sent) && out.copy(original)
  }
  return { ...trial('occasional', 'with the white space of the original', write), cost: 0.03 * original.length }
}
