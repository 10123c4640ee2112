// Carriage returns and line breaks, which parsers, serializers and file transfers each treat in their own way.
import { type CanonicalText, ESCAPED_CR, type TextRun } from '../search/canonical-text.js'
import type { Frequency, Trial } from '../search/trial.js'

/** Carriage returns are put back into this many values one at a time. */
const SINGLE_VALUES = 12
const LF = 0x0a

const LOST = 'A carriage return is lost in parsing unless it is written as &#13;.'
const KEPT = 'Some serializers add them, and some signers drop them before they digest.'
const RAW = 'XML parsers turn CRLF into LF, and canonicalization requires that, so the signer must do it too.'
const IN_ATTRIBUTES = 'A parser turns these into spaces unless they are written as character references.'
const CONVERTED = 'Data that is not XML is signed byte for byte, so transfer and store it as binary.'

/** Where the first few values that have a line break start. */
function valuesWithBreaks(text: CanonicalText): number[] {
  const starts: number[] = []
  text.forEachRun(({ start, end, isBlank }) => {
    if (isBlank || starts.length === SINGLE_VALUES) return
    let at = start
    while (at < end && text.octets[at] !== LF) at++
    if (at < end) starts.push(start)
  })
  return starts
}

export function* lineEndTrials(text: CanonicalText): Generator<Trial> {
  type Scope = (run: TextRun) => boolean
  const replacing = (
    frequency: Frequency,
    from: string,
    to: string,
    how: string,
    note: string,
    scope?: Scope,
  ): Trial => ({
    cause: 'line-ends',
    how,
    note,
    frequency,
    write: (out) => text.replaceAll(out, from, to, scope),
  })
  const hasBreaks = text.includes('\n')
  if (!text.isXml) {
    if (text.includes('\r\n')) yield replacing('common', '\r\n', '\n', 'with LF line ends in place of CRLF', CONVERTED)
    else if (hasBreaks) yield replacing('common', '\n', '\r\n', 'with CRLF line ends in place of LF', CONVERTED)
    yield* finalBreak(text, CONVERTED)
    return
  }

  const everywhere: Scope = () => true
  const inValues: Scope = (run) => !run.isBlank
  if (text.includes(ESCAPED_CR)) {
    const how = 'without the carriage returns that are written as &#13;'
    yield replacing('common', ESCAPED_CR, '', how, KEPT)
    yield replacing('rare', ESCAPED_CR, '', `${how} between elements`, KEPT, (run) => run.isBlank)
    yield replacing('occasional', ESCAPED_CR, '\n', 'with a line feed for each carriage return', KEPT)
    yield replacing('rare', ESCAPED_CR, '\r', 'with its carriage returns unescaped', RAW)
  }
  for (const [reference, name] of [
    ['&#xA;', 'line breaks'],
    ['&#x9;', 'tabs'],
    [`${ESCAPED_CR}&#xA;`, 'CRLF line breaks'],
  ])
    if (text.includes(reference))
      yield replacing('occasional', reference, ' ', `with spaces for the ${name} in attribute values`, IN_ATTRIBUTES)
  if (!hasBreaks) return

  const values = valuesWithBreaks(text)
  for (const [lineEnd, how, frequency] of [
    [`${ESCAPED_CR}\n`, 'with a carriage return before each line feed', 'common'],
    [ESCAPED_CR, 'with a carriage return in place of each line feed', 'rare'],
  ] as const) {
    if (values.length > 0) yield replacing(frequency, '\n', lineEnd, `${how} in its values`, LOST, inValues)
    yield replacing(frequency, '\n', lineEnd, how, LOST, everywhere)
    for (const only of values.length > 1 ? values : [])
      yield replacing('rare', '\n', lineEnd, `${how} in one of its values`, LOST, (run) => run.start === only)
  }
  yield replacing('occasional', '\n', '\r\n', 'with CRLF line ends', RAW)
  yield replacing(
    'rare',
    '\n',
    `${ESCAPED_CR}\n`,
    'with carriage returns between its elements',
    LOST,
    (run) => run.isBlank,
  )
}

function* finalBreak(text: CanonicalText, note: string): Generator<Trial> {
  const { length } = text.octets
  const written = /\r?\n$/.exec(text.decode(Math.max(0, length - 2)))?.[0] ?? ''
  for (const other of written ? [''] : ['\n', '\r\n'])
    yield {
      cause: 'line-ends',
      how: `${other ? 'with a' : 'without the'} line break at its end`,
      note,
      frequency: 'occasional',
      write: (out) => text.splice(out, (replace) => replace(length - written.length, length, other)),
    }
}
