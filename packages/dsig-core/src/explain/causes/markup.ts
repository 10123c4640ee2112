// Markup that the signer wrote in another way than canonicalization does, or that it left out.
import { quote } from '@xmlseal/xml-nodeset'
import { type CanonicalText, endOfMarkup, hasAt } from '../search/canonical-text.js'
import type { Frequency, Trial } from '../search/trial.js'

export const NOT_CANONICAL = 'That is not the canonical form, which the signer must digest.'

const DECLARATIONS = [
  '"1.0"',
  '"1.0" encoding="UTF-8"',
  '"1.0" encoding="utf-8"',
  '"1.0" encoding="UTF-8" standalone="no"',
]

export function* markupTrials(text: CanonicalText): Generator<Trial> {
  const { octets, rootStart } = text
  if (rootStart < 0) return
  const trial = (frequency: Frequency, how: string, write: Trial['write']): Trial => ({
    cause: 'not-canonical',
    how,
    note: NOT_CANONICAL,
    frequency,
    write,
  })
  if (rootStart > 0 && hasAt(octets, 0, '<?'))
    yield {
      cause: 'processing-instruction',
      how: `without ${quote(text.decode(0, Math.min(rootStart, 200)).trim())} before the root element`,
      note: 'A reference to the whole document covers its processing instructions too.',
      frequency: 'common',
      write: (out) => out.copy(octets, rootStart),
    }
  for (const closer of ['/>', ' />'])
    yield trial(closer === '/>' ? 'common' : 'occasional', `when empty elements are written as <a${closer}`, (out) =>
      text.splice(out, (replace) =>
        text.forEachRun(({ start, end, followsStartTag, precedesEndTag }) => {
          if (start === end && followsStartTag && precedesEndTag) replace(start - 1, endOfMarkup(octets, end), closer)
        }),
      ),
    )
  for (const [from, to] of [
    ['&gt;', '>'],
    ['&amp;', '&'],
    ['"', '&quot;'],
    ["'", '&apos;'],
    ["'", '&#39;'],
  ])
    yield trial('rare', `when ${from} in text is written as ${to}`, (out) => text.replaceAll(out, from, to, () => true))
  const around = (how: string, before: string, after: string): Trial =>
    trial('rare', how, (out) => out.text(before) && out.copy(octets) && out.text(after))
  for (const lineEnd of ['\n', '\r\n']) yield around('with a line break at its end', '', lineEnd)
  for (const declaration of DECLARATIONS)
    for (const [between, after] of [
      ['', ''],
      ['\n', ''],
      ['\n', '\n'],
    ])
      yield around('with an XML declaration', `<?xml version=${declaration}?>${between}`, after)
}
