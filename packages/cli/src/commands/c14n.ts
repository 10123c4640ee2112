import { readFileSync } from 'node:fs'
import { canonicalize, canonicalizeStream } from '@xmlseal/c14n'
import { onlyWithId } from '@xmlseal/transforms'
import { type Document, parse } from '@xmlseal/xml-nodeset'
import { compile, select, WorkBudget } from '@xmlseal/xpath'
import { asUsage, UsageError } from '../failure.js'
import { canonicalizationUri } from '../flags/algorithm-names.js'
import {
  allowedWords,
  chosenLimits,
  DOCUMENT_FLAGS,
  mappedFiles,
  NAMESPACE_FLAG,
  OUTPUT_FLAG,
} from '../flags/document-flags.js'
import { defineCommand, onlyFile, pair, words } from '../flags/flags.js'
import { readWhole, withProgress } from '../io/input.js'
import { writeOutput } from '../io/output.js'
import { Progress } from '../io/terminal.js'

function prefixesWithOneMeaning(document: Document): [string, string][] {
  const meanings = new Map<string, string | undefined>()
  for (let level = [document.documentElement]; level.length > 0; level = level.flatMap(({ children }) => children))
    for (const { prefix, uri } of level.flatMap(({ startTag }) => startTag.declarations))
      meanings.set(prefix, !meanings.has(prefix) || meanings.get(prefix) === uri ? uri : undefined)
  return [...meanings].filter((entry): entry is [string, string] => entry[0] !== '' && entry[1] !== undefined)
}

export const command = defineCommand({
  usage: 'c14n FILE [FLAGS]',
  about: 'This command writes the canonical form of a document, or of a part of it, in UTF-8.',
  examples: [
    'c14n invoice.xml',
    'c14n response.xml --algorithm exclusive --id _a1 --inclusive-prefixes xs',
    "c14n invoice.xml --xpath '(//. | //@* | //namespace::*)[ancestor-or-self::i:Total]' --ns i=urn:example:invoice",
  ],
  flags: {
    algorithm: { value: 'NAME', help: 'Use this method: 1.0 (the default), 1.1, exclusive, minimal, or a URI.' },
    comments: { help: 'Keep the comments.' },
    'inclusive-prefixes': { value: 'LIST', help: 'Use this PrefixList for exclusive canonicalization.' },
    id: { value: 'ID', help: 'Write only the element with this id, in the context of its ancestors.' },
    xpath: {
      value: 'EXPRESSION',
      help: 'Write only the nodes that this expression selects. Selecting an element does not select its content.',
    },
    ns: NAMESPACE_FLAG,
    allow: {
      ...DOCUMENT_FLAGS.allow,
      help: 'Give dtd to accept a DOCTYPE, or relative-namespaces to accept a relative namespace name.',
    },
    map: { ...DOCUMENT_FLAGS.map, help: 'Read this external entity from a file.' },
    'id-attr': DOCUMENT_FLAGS['id-attr'],
    limit: DOCUMENT_FLAGS.limit,
    stream: { help: 'Use little memory, whatever the size of the document. This works only on whole documents.' },
    output: OUTPUT_FLAG,
  },
  async run(files, values) {
    const { id, xpath, ns = [], stream, output } = values
    const file = onlyFile(files)
    const entities = mappedFiles(values)
    const limits = chosenLimits(values)
    const options = {
      algorithm: canonicalizationUri('--algorithm', values.algorithm ?? '1.0', values.comments),
      inclusivePrefixes: words(values['inclusive-prefixes']),
      dtd: allowedWords(values).includes('dtd'),
      relativeNamespaces: allowedWords(values).includes('relative-namespaces'),
      resolveEntity: (systemId: string) =>
        entities.has(systemId) ? readFileSync(entities.get(systemId) as string) : undefined,
      idAttributes: values['id-attr'],
      limits,
    }
    if ([id, xpath, stream].filter((value) => value !== undefined).length > 1)
      throw new UsageError('Give at most one of --id, --xpath and --stream.')

    async function canonicalForm(): Promise<Uint8Array> {
      const bytes = await readWhole(file, limits.inputSize)
      if (id === undefined && xpath === undefined) return canonicalize(bytes, options)
      const document = parse(bytes, options)
      if (id !== undefined) return canonicalize(onlyWithId(id, document.getElementsById(id)), options)
      const declared = [
        ...prefixesWithOneMeaning(document),
        ...document.documentElement.namespaces,
        ...ns.map((text) => pair('--ns', text)),
      ]
      const namespaces = Object.fromEntries(declared)
      await asUsage('--xpath', () => compile(xpath as string, { namespaces }))
      const budget = limits.xpathWork === undefined ? undefined : new WorkBudget(limits.xpathWork)
      return canonicalize(select(document, xpath as string, { namespaces, budget }), options)
    }
    await writeOutput(
      output,
      stream ? canonicalizeStream(withProgress(file, new Progress()), options) : await canonicalForm(),
    )
    return 0
  },
})
