// Each guard of the verifier's rules, the edit that takes it out, and the tests that must then fail.

export type Edit = readonly [module: string, from: string, to: string]

export interface Guard {
  readonly name: string
  /** How their names start. */
  readonly tests: readonly string[]
  readonly edits: readonly Edit[]
}

const guard = (name: string, tests: string | string[], ...edits: Edit[]): Guard => ({
  name,
  tests: [tests].flat(),
  edits,
})

/** Makes a condition false. */
const off = (module: string, condition: string): Edit => [module, `if (${condition})`, 'if (false)']
const drop = (module: string, code: string): Edit => [module, code, '']

const NAMES = 'xml-nodeset/names'
const NAMESPACES = 'xml-nodeset/namespaces'
const SCHEMA = 'xml-nodeset/schema'
const SYNTAX = 'dsig-core/syntax/signature'
const SIGNATURE_VALUE = 'dsig-core/verify/signature-value'
const TRUST_SOURCE = 'dsig-core/trust/trust-source'
const KEY_INFO = 'dsig-core/trust/key-info'
const PROCESSOR = 'transforms/processor'
const STREAM = 'dsig-core/stream/verify-stream'
const READ_FILE = "process.getBuiltinModule('node:fs').readFileSync"
const NO_FAMILY_CHECK: Edit = [SIGNATURE_VALUE, 'keys.filter(({ type }) => type === method.keyType)', 'keys']

// biome-ignore format: a row for each guard
export const GUARDS: readonly Guard[] = [
  guard('a tree needs the end of the document', 'rule 1: a well-formedness', drop('xml-nodeset/parse-events', 'parser.end()')),
  guard('unbound prefixes', 'rule 1: a prefix must', off(NAMES, 'namespaceURI === undefined')),
  guard('reserved prefixes', 'rule 1: the reserved',
    off(NAMESPACES, "prefix === 'xmlns' || uri === XMLNS_NAMESPACE || (prefix === 'xml') !== (uri === XML_NAMESPACE)")),
  guard('repeated attributes', 'rule 1: an attribute cannot', off(NAMESPACES, 'spelling.tag === names.table.tags')),
  guard('attributes repeated under two prefixes', 'rule 1: an attribute cannot', off(NAMESPACES, 'localNames.has(qname.localName)')),
  guard('DOCTYPE', 'rule 1: a DOCTYPE', ['dsig-core/options/options', "policy.allows('dtd')", 'true']),

  guard("Signature's children", 'rule 2: Signature has nothing', drop(SYNTAX, 'signature.end()')),
  guard("SignedInfo's children", 'rule 2: SignedInfo ends', drop(SYNTAX, 'parent.end()')),
  guard('at least one Reference', 'rule 2: a signature without', drop(SYNTAX, "parent.required('Reference'), ")),
  guard("Reference's children", 'rule 2: a Reference has one', [SYNTAX, 'reader.end()\n  readerOf(method)', 'readerOf(method)']),
  guard("Transforms' children", 'rule 2: Transforms holds', [SYNTAX, 'reader.end()\n  checkLimit', 'checkLimit']),
  guard('stray text', 'rule 2: there is no text', [SCHEMA, 'mixed = false', 'mixed = true']),
  guard("children's namespace", 'rule 2: an element in another', drop(SCHEMA, ' || child.namespaceURI !== namespaceURI')),
  guard("Signature's namespace in a tree", 'rule 2: a Signature in another',
    ['dsig-core/syntax/choose-signature', "(DSIG_NAMESPACE, 'Signature')", "('*', 'Signature')"]),
  guard("Signature's namespace in a stream", 'rule 2: a Signature in another',
    off('dsig-core/stream/scan', 'qname.namespaceURI !== DSIG_NAMESPACE')),
  guard("attributes' namespace", 'rule 2: an attribute in a', drop('xml-nodeset/nodes', ' && qname.namespaceURI === namespaceURI')),
  guard("ids' namespace", 'rule 2: an Id in another', drop(NAMES, ' && namespaceURI === WSU')),

  guard('values are read whole', ['rule 3: a comment, an', 'rule 3: an XPath', 'rule 3: a digest in a comment'],
    [SCHEMA, 'return this.element.textContent', "return this.element.firstChild?.textContent ?? ''"]),
  guard('signed content has no unsigned comment', 'rule 3: a comment cannot cut',
    ['dsig-core/verify/verified', 'parseIfXml(bytes, options) }', 'processed.target }']),
  guard('values have no elements', 'rule 3: a value holds', drop(SCHEMA, 'this.end({ mixed: true })')),

  guard('SignatureValue comes first', 'rule 4: nothing is resolved', ['dsig-core/verify/verify', 'const { signer, methods } =',
    'for (const early of signature.references) await context.processor.process(early).catch(() => {})\nconst { signer, methods } =']),
  guard('SignatureValue is checked', ['rule 4: SignedInfo cannot', 'rule 4: nothing is resolved'], off(SIGNATURE_VALUE, 'answer !== true')),
  guard('RetrievalMethod needs allow', 'rule 4: KeyInfo cannot ask', off(KEY_INFO, 'isRetrieval')),
  guard('KeyInfoReference needs allow', 'rule 4: a KeyInfoReference', off(KEY_INFO, '!isRetrieval && !asPlainReference(reference)?.subtree')),
  guard("KeyInfo has none of the caller's transforms", 'rule 4: KeyInfo never', [KEY_INFO, '{ ...options, transforms: [] }', 'options']),

  guard('pinned keys alone', 'rule 5: a key in the document', [TRUST_SOURCE, 'return async () => ({ keys })',
    'return async (read) => ({ keys: [...keys, ...(await embeddedKey(read).then((found) => found.keys, () => []))] })']),
  guard('no default trust', 'rule 5: without a source', [TRUST_SOURCE, 'if (given.length !== 1)',
    'if (given.length === 0) return embeddedKey\nif (given.length !== 1)']),
  guard('paths are validated', 'rule 5: a certificate in the', [SIGNATURE_VALUE, 'await vouch?.(key)', 'undefined']),
  guard("the path is that of the signer's key", 'rule 5: a trusted certificate',
    ['dsig-core/trust/certified-signers', 'const signers =',
      'if (keyInfo?.keys[0] && keyInfo.certificates[0]) return { keys: keyInfo.keys, vouch: () => vouch(keyInfo.certificates[0], keyInfo) }\nconst signers =']),
  guard('no empty secret', 'rule 5: an empty list', off('keys/private-key', 'bytes.length === 0')),
  guard('no empty anchors', 'rule 5: an empty list', off('dsig-core/trust/certified-signers', 'asList(trust.anchors).length === 0')),

  guard('a public key is no HMAC secret', 'rule 6: a public key is never', NO_FAMILY_CHECK,
    ['keys/hmac', "throw wrongKey(uri, 'a shared secret', key)", 'key = new SecretKey(key.certificate ?? key.spki)']),
  guard("resolveKey's bytes are no HMAC secret", 'rule 6: a public key is never', [TRUST_SOURCE,
    'return importPublicKeys(resolved as Keys)', 'return resolved instanceof Uint8Array ? [secretKey(resolved)] : importPublicKeys(resolved)']),
  guard("the key's family", "rule 6: the key's type", NO_FAMILY_CHECK),
  guard('HMACOutputLength is half the hash', 'rule 6: HMACOutputLength', ['keys/hmac', 'Math.max(80, most / 2)', '80']),
  guard('HMACOutputLength is 80 bits', 'rule 6: HMACOutputLength', ['keys/hmac', 'Math.max(80, most / 2)', 'most / 2']),
  guard("an HMAC's length", 'rule 6: a MAC is compared',
    ['keys/hmac', 'equalBytes(mac(key, data, parameters), value)', 'equalBytes(mac(key, data, parameters).slice(0, value.length), value)']),
  guard("all of an HMAC's bytes", 'rule 6: a MAC is compared', ['keys/bytes', 'difference |=', 'difference =']),

  guard('one element for an id', 'rule 7: a referenced id', ['transforms/same-document', 'found.length === 1', 'found.length >= 1']),
  guard('one element for an id in a stream', 'rule 7: a referenced id', off('dsig-core/stream/references', 'id !== undefined && scan.idCounts.has(id)')),
  guard('ids are trimmed', 'rule 7: white space around', ['xml-nodeset/tree-index', '(trimmed.get(entry) ?? trimSpace(tape.value(attributes[entry])))', 'tape.value(attributes[entry])']),
  guard("one element for XPath's id()", 'rule 7: an id is as ambiguous', off('xpath/functions', 'found.length > 1')),
  guard('only its own Signature is removed', 'rule 7: the enveloped transform', ['transforms/enveloped', 'toNodeSet(input).without(signature)',
    "signature.document.getElementsByTagNameNS(DSIG_NAMESPACE, 'Signature').reduce((rest, any) => rest.without(any), toNodeSet(input))"]),
  guard('only its own Signature is removed from a stream', 'rule 7: the enveloped transform',
    ['dsig-core/stream/scan', 'job.without !== index', 'job.without === undefined'],
    ['dsig-core/stream/references', 'omitted.length === 1 && omitted[0] === without', 'true']),
  guard('a Signature hides nothing that it signs', 'rule 7: a signature moved',
    ['transforms/enveloped', 'return signature ?', 'return signature && !signature.contains(toNodeSet(input).root) ?']),
  guard('every Reference', 'rule 7: every Reference', ['dsig-core/verify/verify', 'of signature.references) matched', 'of signature.references.slice(0, 2)) matched']),
  guard('every Reference of a stream', 'rule 7: every Reference', [STREAM, 'of plan.references)', 'of plan.references.slice(0, 2))']),
  guard("a digest's length", 'rule 7: a digest is compared',
    ['dsig-core/verify/digest-value', 'equalBytes(actual, reference', 'equalBytes(actual.slice(0, reference.digestValue.length), reference']),
  guard('unknown transforms', 'rule 7: an unknown transform', [PROCESSOR, 'if (transform) return transform', 'return transform ?? { apply: (input) => input }']),
  guard("transforms' parameters", 'rule 7: an unknown parameter of a transform', drop('transforms/transform', 'readerOf(element).end({ mixed: true })')),
  guard("canonicalizations' parameters", 'rule 7: an unknown parameter of a canon', drop('transforms/canonicalization', 'reader.end({ mixed: true })')),
  guard("SignatureMethod's parameters", 'rule 7: an unknown parameter of a signature', drop('dsig-core/syntax/method-parameters', 'reader.end({ mixed: true })')),
  guard("DigestMethod's parameters", 'rule 7: an unknown parameter of a signature', drop(SYNTAX, 'readerOf(method).end({ mixed: true })')),
  guard('no first of several', 'rule 7: of several', ['dsig-core/syntax/choose-signature', 'matching.length === 1', 'matching.length >= 1']),
  guard('verifyAll checks all', 'rule 7: of several', ['dsig-core/verify/verify', 'of context.signatures) results', 'of context.signatures.slice(0, 1)) results']),

  guard('relative namespace names', 'rule 8: a relative', off('c14n/namespace-axis', '!ABSOLUTE_OR_EMPTY.test(uri)')),
  guard('a failed canonicalization throws', ['rule 8: a relative', 'rule 8: output that passes'],
    ['transforms/conversions', 'nodeSet.replay(writer)', 'try { nodeSet.replay(writer) } catch { return new Uint8Array(0) }']),
  guard('a failed transform throws', 'rule 8: a transform that fails',
    [PROCESSOR, 'await this.apply(transform, step, input)', 'await this.apply(transform, step, input).catch(() => new Uint8Array(0))']),
  guard('unknown canonicalizations', 'rule 8: an unknown canonicalization',
    ['transforms/canonicalization', 'if (!method)', 'if (!method) return { algorithm: EXCLUSIVE_C14N }\nif (!method)']),

  guard('element is parsed from what was digested', 'rule 9: the result holds', ['dsig-core/verify/verified', 'parseIfXml(bytes, options) }', 'processed.target }']),
  guard('only the root covers the document', 'rule 9: a signed root', drop('dsig-core/verify/verified', ' && isTopLevel(path)')),
  guard('filters count against coverage', 'rule 9: a filter', [PROCESSOR, 'return before === after', 'return true']),
  guard('no signature is an error', 'rule 9: an unsigned', off('dsig-core/syntax/choose-signature', 'signatures.length === 0')),
  guard('a stream is read to its end', 'rule 9: a stream', [STREAM, 'pass.endChunk(chunk.bytes.length)',
    'if (pass.outcomes.length > 0 && pass.outcomes.every(({ value }) => value)) break']),

  guard('no resolver by default', ['rule 10: a Reference', 'rule 10: nor does KeyInfo'],
    ['dsig-core/options/options', 'return { resolve,', `return { resolve: resolve ?? ((uri) => ${READ_FILE}(uri)),`]),
  guard('no external entities', 'rule 10: nor does a DTD', ['dsig-core/options/options', 'return { resolve,', `return { resolveEntity: (uri) => ${READ_FILE}(uri), resolve,`]),
]
