// Damage that can be undone in the canonical form itself: indentation, line ends and character encoding.
import { equalBytes } from '../verify/digest-value.js'
import type { Finding } from './report.js'
import { byTurns, type Trial } from './trials.js'

const encode = (text: string): Uint8Array => new TextEncoder().encode(text)
const decode = (octets: Uint8Array): string => new TextDecoder('utf-8', { ignoreBOM: true }).decode(octets)

/** Text and markup by turns, starting and ending with text. */
type Pieces = readonly string[]

/** In canonical form "<" stands only where markup starts, and every attribute value is in double quotes. */
function endOfMarkup(text: string, start: number): number {
  const closer = text.startsWith('<!--', start) ? '-->' : text[start + 1] === '?' ? '?>' : undefined
  if (closer) {
    const at = text.indexOf(closer, start + closer.length)
    return at < 0 ? text.length : at + closer.length
  }
  let isQuoted = false
  for (let at = start; at < text.length; at++) {
    if (text[at] === '"') isQuoted = !isQuoted
    else if (text[at] === '>' && !isQuoted) return at + 1
  }
  return text.length
}

/** In one pass, whatever the text: a transform can give anything. */
function split(text: string): Pieces {
  const pieces: string[] = []
  let end = 0
  for (let start = text.indexOf('<'); start >= 0; start = text.indexOf('<', end)) {
    pieces.push(text.slice(end, start))
    end = endOfMarkup(text, start)
    pieces.push(text.slice(start, end))
  }
  pieces.push(text.slice(end))
  return pieces
}

const isBlank = (text: string): boolean =>
  text === '' || /^(?:[ \t\n]|&#xD;)*$/.test(text.length > 1000 ? 'long' : text)
const isEnd = (markup: string | undefined): boolean => markup?.[1] === '/'
const isStart = (markup: string | undefined): boolean => markup !== undefined && !'/!?'.includes(markup[1])

interface Gap {
  /** Its index among the pieces. */
  readonly at: number
  readonly text: string
  /** How many elements are open, and the level of the markup that follows. */
  readonly depth: number
  readonly level: number
  readonly isLast: boolean
}

/** The white space between the children of elements. The text of an element without children is not a gap. */
function gapsIn(pieces: Pieces): Gap[] {
  const gaps: Gap[] = []
  let depth = 0
  for (let at = 2; at < pieces.length; at += 2) {
    const text = pieces[at]
    const opens = isStart(pieces[at - 1])
    const closes = isEnd(pieces[at + 1])
    depth += opens ? 1 : isEnd(pieces[at - 1]) ? -1 : 0
    if (depth > 0 && !(opens && closes) && isBlank(text))
      gaps.push({ at, text, depth, level: closes ? depth - 1 : depth, isLast: depth === 1 && closes })
  }
  return gaps
}

/** Indenting deep elements could give gigabytes. This many characters for each gap, on average, is not plausible. */
const WIDEST_GAP = 100

function withGaps(pieces: Pieces, gaps: readonly Gap[], rewrite: (gap: Gap) => string): Uint8Array | undefined {
  const rewritten = [...pieces]
  let room = Math.min(WIDEST_GAP * gaps.length, 2 ** 27)
  for (const gap of gaps) {
    rewritten[gap.at] = rewrite(gap)
    room -= rewritten[gap.at].length - gap.text.length
    if (room < 0) return undefined
  }
  return encode(rewritten.join(''))
}

const UNITS: readonly (readonly [unit: string, name: string])[] = [
  ['  ', 'two spaces'],
  ['    ', 'four spaces'],
  ['\t', 'tabs'],
  ['', 'line breaks alone'],
  [' ', 'one space'],
  ['   ', 'three spaces'],
]

/** Where an enveloped signature had a line of its own, two line breaks remain when it is taken out. */
const SIGNATURE_LINES: readonly ((gap: Gap) => boolean)[] = [
  ({ text }) => text.indexOf('\n') !== text.lastIndexOf('\n'),
  () => false,
  ({ isLast }) => isLast,
]

/** The likelier trials and the others. */
type Ranked = [Iterable<Trial>, Iterable<Trial>]

const reindented = (was: string): Finding => ({
  cause: 'indentation',
  message: `it was re-indented after signing: it matches ${was}. White space between elements is signed, so do not reformat`,
})

function indentation(pieces: Pieces, bases: readonly number[], isEnveloped: boolean): Ranked {
  const gaps = gapsIn(pieces)
  const signatureLines = isEnveloped ? SIGNATURE_LINES : [SIGNATURE_LINES[1]]
  const trial = (was: string, rewrite: (gap: Gap) => string): Trial => ({
    ...reindented(was),
    undo: () => withGaps(pieces, gaps, rewrite),
  })
  const records = signatureLines.map((hadSignature) =>
    trial('with one line for each child of its outermost element', (gap) =>
      gap.depth > 1 ? '' : hadSignature(gap) ? '\n\n' : '\n',
    ),
  )
  function* likelier(): Generator<Trial> {
    yield trial('without white space between the elements', () => '')
    const lastGap = pieces[pieces.length - 3] ?? ''
    const margin = isBlank(lastGap) ? lastGap.slice(lastGap.lastIndexOf('\n') + 1) : ''
    if (margin) yield trial('when moved back to the left margin', ({ text }) => text.replaceAll(`\n${margin}`, '\n'))
    yield* records
  }
  function* others(): Generator<Trial> {
    for (const [unit, name] of UNITS)
      for (const base of unit ? bases : [0])
        for (const hadSignature of signatureLines) {
          const line = (level: number): string => `\n${unit.repeat(base + level)}`
          yield trial(
            `when indented with ${name}`,
            (gap) => (hadSignature(gap) ? line(gap.depth) : '') + line(gap.level),
          )
        }
  }
  return [likelier(), others()]
}

/** An irregular layout cannot be guessed, but the signer's own octets can be recognized. */
export function layoutOfOriginal(octets: Uint8Array, original: Uint8Array): Trial {
  const withoutGaps = (bytes: Uint8Array): Uint8Array => {
    const pieces = split(decode(bytes))
    return withGaps(pieces, gapsIn(pieces), () => '') as Uint8Array
  }
  return {
    ...reindented('with the white space of the original'),
    cost: original.length,
    undo: () => (equalBytes(withoutGaps(octets), withoutGaps(original)) ? original : undefined),
  }
}

const SINGLE_NODES = 8

function lineEnds(pieces: Pieces): Ranked {
  const trial = (message: string, rewrite: (text: string, at: number) => string): Trial => ({
    cause: 'line-ends',
    message,
    undo: () => encode(pieces.map((text, at) => (at % 2 ? text : rewrite(text, at))).join('')),
  })
  const likelier: Trial[] = []
  if (pieces.some((text) => text.includes('&#xD;'))) {
    const message = 'carriage returns were written as &#13; after signing: it matches without them'
    likelier.push(trial(message, (text) => text.replaceAll('&#xD;', '')))
  }
  const withBreaks = pieces.flatMap((text, at) => (at % 2 === 0 && text.includes('\n') ? [at] : []))
  if (withBreaks.length === 0) return [likelier, []]
  const isInside = (at: number): boolean => at > 0 && at < pieces.length - 1
  const inValues = withBreaks.filter((at) => !isBlank(pieces[at]))
  const scopes: ((at: number) => boolean)[] = [isInside]
  if (inValues.length > 0) scopes.push((at) => !isBlank(pieces[at]))
  if (inValues.length > 1) scopes.push(...inValues.slice(0, SINGLE_NODES).map((only) => (at: number) => at === only))
  const lost = 'carriage returns were lost after signing: it matches with them. They survive only when written as &#13;'
  const [withPairs, alone] = ['&#xD;\n', '&#xD;'].map((lineEnd) =>
    scopes.map((inScope) => trial(lost, (text, at) => (inScope(at) ? text.replaceAll('\n', lineEnd) : text))),
  )
  const raw = 'the signer digested CRLF line ends, which XML parsers and canonicalization turn into LF'
  likelier.push(
    ...withPairs.slice(0, 2),
    trial(raw, (text) => text.replaceAll('\n', '\r\n')),
  )
  return [likelier, [...withPairs.slice(2), ...alone]]
}

/** One character for each byte. Where a runtime lacks the code page, it is left out. */
function codePages(): [name: string, characters: string][] {
  const bytes = Uint8Array.from({ length: 256 }, (_, byte) => byte)
  const pages: [string, string][] = [['ISO-8859-1', String.fromCharCode(...bytes)]]
  for (const name of ['windows-1252', 'windows-1250', 'windows-1251']) {
    try {
      pages.push([name, new TextDecoder(name).decode(bytes, { stream: true })])
    } catch {}
  }
  return pages
}

function inCodePage(text: string, characters: string): Uint8Array | undefined {
  const bytes = new Uint8Array(text.length)
  for (let at = 0; at < text.length; at++) {
    const byte = text.charCodeAt(at) < 0x80 ? text.charCodeAt(at) : characters.indexOf(text[at])
    if (byte < 0) return undefined
    bytes[at] = byte
  }
  return bytes
}

function fromCodePage(bytes: Uint8Array, characters: string): Uint8Array {
  const units = new Uint8Array(2 * bytes.length)
  for (let at = 0; at < bytes.length; at++) {
    const unit = characters.charCodeAt(bytes[at])
    units[2 * at] = unit
    units[2 * at + 1] = unit >> 8
  }
  return encode(new TextDecoder('utf-16le').decode(units))
}

function encodings(text: string, octets: Uint8Array): Ranked {
  if (text.length === octets.length) return [[], []]
  const pages = codePages()
  const trial = (message: string, undo: Trial['undo']): Trial => ({ cause: 'encoding', message, undo })
  const fitting: { name: string; bytes: Uint8Array }[] = []
  for (const [name, characters] of pages) {
    const bytes = inCodePage(text, characters)
    if (bytes && !fitting.some((earlier) => equalBytes(earlier.bytes, bytes))) fitting.push({ name, bytes })
  }
  const asBytes = fitting.map(({ name, bytes }) =>
    trial(
      `it matches as ${name} bytes: UTF-8 was decoded as ${name} after signing, or the signer did not digest UTF-8`,
      () => bytes,
    ),
  )
  const bySigner = pages.map(([name, characters]) =>
    trial(`the signer decoded UTF-8 as ${name}, and signed the garbled text`, () => fromCodePage(octets, characters)),
  )
  const betweenPages = fitting.flatMap(({ name, bytes }) =>
    pages
      .filter(([actual]) => actual !== name)
      .map(([actual, meant]) =>
        trial(`text in ${actual} was decoded as ${name} after signing`, () => fromCodePage(bytes, meant)),
      ),
  )
  return [asBytes, [...bySigner, ...betweenPages]]
}

export interface Layout {
  /** How many ancestors the canonicalized element has, or undefined when the octets are not canonical XML. */
  readonly depth: number | undefined
  readonly isEnveloped: boolean
}

export function textTrials(octets: Uint8Array, { depth, isEnveloped }: Layout): Ranked {
  const text = decode(octets)
  const pieces = depth === undefined ? ['', '', text, '', ''] : split(text)
  const [indented, moreIndented] =
    depth === undefined ? [[], []] : indentation(pieces, [...new Set([depth, 0, 1])], isEnveloped)
  const [decoded, moreDecoded] = encodings(text, octets)
  const [ended, moreEnded] = lineEnds(pieces)
  function* likelier(): Generator<Trial> {
    yield* byTurns(indented, decoded, ended)
    if (depth === undefined && text.includes('\r\n'))
      yield {
        cause: 'line-ends',
        message: 'its line ends were converted to CRLF after signing: it matches with LF',
        undo: () => encode(text.replaceAll('\r\n', '\n')),
      }
  }
  return [likelier(), byTurns(moreIndented, moreDecoded, moreEnded)]
}
