// A signed document that was put inside another: it gains that one's namespaces and xml: attributes, and its root.
import { type Element, type ParseOptions, parse, quote } from '@xmlseal/xml-nodeset'
import type { Trial } from './trials.js'

/** Cuts out each ancestor of a signature in turn. `octetsOf` is given the signature in that smaller document. */
export function* envelopeTrials(
  signature: Element,
  options: ParseOptions,
  octetsOf: (signature: Element) => Uint8Array | Promise<Uint8Array>,
): Generator<Trial> {
  const text = signature.document.source?.text ?? ''
  for (let root = signature; root.parent?.type === 'element'; root = root.parent) {
    const [span, own] = [root.span, signature.span]
    if (!span || !own) return
    yield {
      cause: 'namespace-context',
      message:
        `it matches when ${quote(root.path)} is a document of its own: it was put into an envelope after signing, and ` +
        'gained its context. Take it out to verify it, or sign it by id with exclusive canonicalization',
      cost: 3 * (span.end - span.start),
      undo() {
        const candidates = parse(text.slice(span.start, span.end), options).getElementsByTagNameNS(
          signature.namespaceURI,
          signature.localName,
        )
        const moved = candidates.find((candidate) => candidate.span?.start === own.start - span.start)
        return moved && octetsOf(moved)
      },
    }
  }
}
