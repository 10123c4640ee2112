import { type SubsetHandler, XmlError } from '@xmlseal/xml-nodeset'
import { chosenMethod, type MethodOptions } from './algorithms.js'
import { Output, type Sink } from './output/output.js'
import { SourceCopyingWriter } from './source-copying-writer.js'

/** Takes a node-set as events, and writes its canonical form. Call `flush` after the last event. */
export interface CanonicalWriter extends SubsetHandler {
  /** Hands the sink whatever is still buffered. Call it after each chunk of a stream too, to let go of that chunk. */
  flush(): void
}

export function writerInto(output: Output, options: MethodOptions): SourceCopyingWriter {
  const method = chosenMethod(options)
  if (method.family === 'minimal')
    throw new XmlError('ERR_UNSUPPORTED', 'Minimal canonicalization works on text, not on events, so it cannot stream.')
  return new SourceCopyingWriter(output, method, options)
}

/**
 * Makes a handler that writes the canonical form of the events it is given to `sink`, chunk by chunk.
 *
 * @example
 * const writer = createCanonicalWriter((chunk) => hash.update(chunk), { algorithm: EXCLUSIVE_C14N })
 * NodeSet.subtree(element).replay(writer)
 * writer.flush()
 */
export function createCanonicalWriter(sink: Sink, options: MethodOptions = {}): CanonicalWriter {
  return writerInto(new Output(sink), options)
}
