// A signed document that stands inside another: it gains that one's namespaces and xml: attributes, and its root.
import { type Element, type ParseOptions, parse, quote } from '@xmlseal/xml-nodeset'
import { ancestorsOf, costOfParsing } from '../bounds.js'
import type { OctetBuffer } from '../search/octet-buffer.js'
import type { Trial } from '../search/trial.js'

const NOTE =
  'The elements around it change what is digested. If they are an envelope that was added later, take it out of them to verify it.'

const MOST_ANCESTORS = 12
/** Each name takes far more memory than a node does, and a second tree would double that. */
const MOST_NAMES = 10_000

/**
 * Makes a document of `inner`, and of each of its ancestors, in turn. `write` is given the copy of `inner` in it. An
 * element that does not contain `needed` is passed over.
 */
export function* envelopeTrials(
  inner: Element,
  needed: Element,
  options: ParseOptions,
  write: (copy: Element, out: OctetBuffer) => boolean | Promise<boolean>,
): Generator<Trial> {
  const { source } = inner.document
  const roots = [inner, ...ancestorsOf(inner)].slice(0, -1).filter((root) => root.contains(needed))
  for (const [at, root] of roots.slice(0, MOST_ANCESTORS).entries()) {
    const [span, own] = [root.span, inner.span]
    if (!span || !own || !source) return
    yield {
      cause: 'namespace-context',
      how: `when ${quote(root.path)} is a document of its own`,
      note: NOTE,
      rankAs: 'namespace-context',
      frequency: at < 2 ? 'common' : 'occasional',
      cost: costOfParsing(root, span.end - span.start),
      write(out) {
        const limits = { ...options.limits, names: options.limits?.names ?? MOST_NAMES }
        const copy = parse(source.text.slice(span.start, span.end), { ...options, limits })
          .getElementsByTagNameNS('*', inner.localName)
          .find((candidate) => candidate.span?.start === own.start - span.start)
        return copy !== undefined && write(copy, out)
      },
    }
  }
}
