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

const NAMES = 'xml-nodeset/parse/names'
const NAMESPACES = 'xml-nodeset/parse/namespaces'
const ELEMENT_READER = 'xml-nodeset/tree/element-reader'
const SYNTAX = 'dsig-core/syntax/signature'
const SIGNATURE_VALUE = 'dsig-core/verify/signature-value'
const TRUST_SOURCE = 'dsig-core/trust/trust-source'
const KEY_INFO = 'dsig-core/trust/key-info'
const PROCESSOR = 'transforms/processor'
const SIGNERS = 'dsig-core/trust/certified-signers'
const VERIFY = 'dsig-core/verify/verify'
const PLAN = 'dsig-core/stream/plan'
const HMAC = 'keys/methods/hmac'
const ENVELOPED = 'transforms/built-in/enveloped'
const CANONICALIZATION = 'transforms/built-in/canonicalization'
const READ_FILE = "process.getBuiltinModule('node:fs').readFileSync"
const NO_FAMILY_CHECK: Edit = [SIGNATURE_VALUE, 'keys.filter(({ type }) => type === method.keyType)', 'keys']
const NO_SNAPSHOT: Edit = ['dsig-core/options/read-options', 'snapshot(value, name)', 'value']
const EMBEDDED_KEYS = '(yield* loadKeyInfo()).embeddedKeys()'

// biome-ignore format: a row for each guard
export const GUARDS: readonly Guard[] = [
  guard('a tree needs the end of the document', 'rule 1: a well-formedness', 
    ['xml-nodeset/parse/parse-events', 'parser.hasDoctype\n  parser.end()', 'parser.hasDoctype']),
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
  guard('stray text', 'rule 2: there is no text', [ELEMENT_READER, 'mixed = false', 'mixed = true']),
  guard("children's namespace", 'rule 2: an element in another', drop(ELEMENT_READER, ' || child.namespaceURI !== namespaceURI')),
  guard("Signature's namespace in a tree", 'rule 2: a Signature in another',
    ['dsig-core/syntax/choose-signature', '(wanted.namespace, wanted.name)', "('*', wanted.name)"]),
  guard("Signature's namespace in a stream", 'rule 2: a Signature in another',
    off('dsig-core/stream/scan', '!this.#isSignature(qname)')),
  guard("attributes' namespace", 'rule 2: an attribute in a', drop('xml-nodeset/tree/nodes', ' && qname.namespaceURI === namespaceURI')),
  guard("ids' namespace", 'rule 2: an Id in another', drop(NAMES, ' && namespaceURI === WSU')),

  guard('values are read whole', ['rule 3: a comment, an', 'rule 3: an XPath', 'rule 3: a digest in a comment'],
    [ELEMENT_READER, 'return this.element.textContent', "return this.element.firstChild?.textContent ?? ''"]),
  guard('signed content has no unsigned comment', 'rule 3: a comment cannot cut',
    ['dsig-core/verify/verified', 'parseIfXml(bytes, options) }', 'processed.target }']),
  guard('values have no elements', 'rule 3: a value holds', drop(ELEMENT_READER, 'this.end({ mixed: true })')),

  guard('SignatureValue comes first', 'rule 4: nothing is resolved', [VERIFY, 'const { signer, methods } =',
    'for (const early of signature.references) try { yield* checkReference(early, context) } catch {}\nconst { signer, methods } =']),
  guard('SignatureValue is checked', ['rule 4: SignedInfo cannot', 'rule 4: nothing is resolved'], [SIGNATURE_VALUE, 'if (isSigner)', 'if (true)']),
  guard('RetrievalMethod needs allow', 'rule 4: KeyInfo cannot ask', off(KEY_INFO, 'isRetrieval')),
  guard('KeyInfoReference needs allow', 'rule 4: a KeyInfoReference', off(KEY_INFO, '!isRetrieval && !asPlainReference(reference)?.subtree')),
  guard("KeyInfo has none of the caller's transforms", 'rule 4: KeyInfo never', drop(KEY_INFO, 'transforms: [],')),

  guard('pinned keys alone', 'rule 5: a key in the document', [TRUST_SOURCE, 'return pinned(yield* verifyingKeys(key as Keys))',
    `return function* (read) { try { return yield* ${EMBEDDED_KEYS}(read) } catch { return { keys: yield* verifyingKeys(key) } } }`]),
  guard('no default trust', 'rule 5: without a source', [TRUST_SOURCE, 'if (given.length !== 1)',
    `if (given.length === 0) return ${EMBEDDED_KEYS}\nif (given.length !== 1)`]),
  guard('paths are validated', 'rule 5: a certificate in the', [SIGNATURE_VALUE, 'vouch && (yield* vouch(key))', 'undefined']),
  guard("the path is that of the signer's key", ['rule 5: a trusted certificate', 'rule 11: one trusted signer'],
    [SIGNERS, 'vouch(key as PublicKey, carried', 'vouch(keys[0], carried']),
  guard('no empty secret', 'rule 5: an empty list', off('keys/key/private-key', 'bytes.length === 0')),
  guard('no empty anchors', 'rule 5: an empty list', off(SIGNERS, 'asList(trust.anchors).length === 0')),

  guard('a public key is no HMAC secret', 'rule 6: a public key is never', NO_FAMILY_CHECK,
    [HMAC, "throw wrongKey(uri, 'a shared secret', key)", 'key = new SecretKey(key.certificate ?? key.spki)']),
  guard("resolveKey's bytes are no HMAC secret", 'rule 6: a public key is never', [TRUST_SOURCE,
    'return yield* verifyingKeys(snapshot(resolved as Keys))', 'return resolved instanceof Uint8Array ? [secretKey(resolved)] : yield* verifyingKeys(resolved)']),
  guard("the key's family", "rule 6: the key's type", NO_FAMILY_CHECK),
  guard('HMACOutputLength is half the hash', 'rule 6: HMACOutputLength', [HMAC, 'Math.max(80, most / 2)', '80']),
  guard('HMACOutputLength is 80 bits', 'rule 6: HMACOutputLength', [HMAC, 'Math.max(80, most / 2)', 'most / 2']),
  guard("an HMAC's length", 'rule 6: a MAC is compared',
    [HMAC, 'equalBytes(yield* mac(key, data, parameters), given)', 'equalBytes((yield* mac(key, data, parameters)).slice(0, given.length), given)']),
  guard("all of an HMAC's bytes", 'rule 6: a MAC is compared', ['keys/bytes', 'difference |=', 'difference =']),

  guard('one element for an id', 'rule 7: a referenced id', ['transforms/same-document/dereference', 'found.length === 1', 'found.length >= 1']),
  guard('one element for an id in a stream', 'rule 7: a referenced id', off('dsig-core/stream/references', 'job.id !== undefined && scan.countOf(job.id) !== undefined')),
  guard('ids are trimmed', 'rule 7: white space around', ['xml-nodeset/tree/tree-index', '(trimmed.get(entry) ?? trimSpace(table.value(attributes[entry])))', 'table.value(attributes[entry])']),
  guard("one element for XPath's id()", 'rule 7: an id is as ambiguous', off('xpath/functions/core-functions', 'found.length > 1')),
  guard('only its own Signature is removed', 'rule 7: the enveloped transform', [ENVELOPED, 'toNodeSet(input).without(signature)',
    "signature.document.getElementsByTagNameNS(DSIG_NAMESPACE, 'Signature').reduce((rest, any) => rest.without(any), toNodeSet(input))"]),
  guard('only its own Signature is removed from a stream', 'rule 7: the enveloped transform',
    ['dsig-core/stream/scan', 'job.without !== index', 'job.without === undefined'],
    ['dsig-core/stream/references', 'omitted.length === 1 && omitted[0] === without', 'true']),
  guard('a Signature hides nothing that it signs', 'rule 7: a signature moved',
    [ENVELOPED, 'return signature ?', 'return signature && !signature.contains(toNodeSet(input).root) ?']),
  guard('every Reference', 'rule 7: every Reference', [VERIFY, 'of signature.references) matched', 'of signature.references.slice(0, 2)) matched']),
  guard('every Reference of a stream', 'rule 7: every Reference', [PLAN, 'of plan.references)', 'of plan.references.slice(0, 2))']),
  guard("a digest's length", 'rule 7: a digest is compared',
    ['dsig-core/verify/digest-value', 'equalBytes(actual, reference', 'equalBytes(actual.slice(0, reference.digestValue.length), reference']),
  guard('unknown transforms', 'rule 7: an unknown transform', [PROCESSOR, 'if (transform) return transform', 'return transform ?? { apply: (input) => input }']),
  guard("transforms' parameters", 'rule 7: an unknown parameter of a transform', drop('transforms/transform', 'readerOf(element).end({ mixed: true })')),
  guard("canonicalizations' parameters", 'rule 7: an unknown parameter of a canon', drop(CANONICALIZATION, 'reader.end({ mixed: true })')),
  guard("SignatureMethod's parameters", 'rule 7: an unknown parameter of a signature', drop('dsig-core/syntax/method-parameters', 'reader.end({ mixed: true })')),
  guard("DigestMethod's parameters", 'rule 7: an unknown parameter of a signature', drop(SYNTAX, 'readerOf(method).end({ mixed: true })')),
  guard('no first of several', 'rule 7: of several', ['dsig-core/syntax/choose-signature', 'matching.length === 1', 'matching.length >= 1']),
  guard('verifyAll checks all', 'rule 7: of several', [VERIFY, 'of context.signatures) results', 'of context.signatures.slice(0, 1)) results']),

  guard('relative namespace names', 'rule 8: a relative', off('c14n/rules/namespace-axis', '!ABSOLUTE_OR_EMPTY.test(uri)')),
  guard('a failed canonicalization throws', ['rule 8: a relative', 'rule 8: output that passes'],
    ['transforms/conversions', 'return canonicalOctets(nodeSet, { algorithm, inclusivePrefixes, relativeNamespaces }, this.limit)',
      'try { return canonicalOctets(nodeSet, { algorithm, inclusivePrefixes }, this.limit) } catch { return new Uint8Array(0) }']),
  guard('a failed transform throws', 'rule 8: a transform that fails',
    [PROCESSOR, 'data = yield* this.apply(transform, input, step, signature)',
      'try { data = yield* this.apply(transform, input, step, signature) } catch { data = new Uint8Array(0) }']),
  guard('unknown canonicalizations', 'rule 8: an unknown canonicalization',
    [CANONICALIZATION, 'if (!method)', 'if (!method) return { algorithm: EXCLUSIVE_C14N }\nif (!method)']),

  guard('element is parsed from what was digested', 'rule 9: the result holds', ['dsig-core/verify/verified', 'parseIfXml(bytes, options) }', 'processed.target }']),
  guard('only the root covers the document', 'rule 9: a signed root', drop('dsig-core/verify/verified', ' && isTopLevel(path)')),
  guard('filters count against coverage', 'rule 9: a filter', ['transforms/coverage', 'return before === after', 'return true']),
  guard('no signature is an error', 'rule 9: an unsigned', off('dsig-core/syntax/choose-signature', 'signatures.length === 0')),
  guard('a stream is read to its end', 'rule 9: a stream', ['dsig-core/stream/verify-stream', 'if (isEnough?.())',
    'if (isEnough?.() || [...scan.outcomes.values()].flat().some(({ value }) => value))']),

  guard('no resolver by default', ['rule 10: a Reference', 'rule 10: nor does KeyInfo'],
    ['dsig-core/options/options', 'return {\n    resolve,', `return { resolve: resolve ?? ((uri) => ${READ_FILE}(uri)),`]),
  guard('no external entities', 'rule 10: nor does a DTD',
    ['dsig-core/options/options', 'return {\n    resolve,', `return { resolveEntity: (uri) => ${READ_FILE}(uri), resolve,`]),

  guard('a garbled declaration is passed over', 'rule 11: whatever else', [KEY_INFO, 'skipUnreadable: true', 'skipUnreadable: false']),
  guard('every candidate is tried', 'rule 11: whatever else', [SIGNATURE_VALUE, 'const key of suitable', 'const key of suitable.slice(0, 1)']),
  guard('issuers are candidates too', 'rule 11: a signer is found',
    ['keyinfo/select/find-candidates', 'return all.sort(', 'return all.filter((each) => !issuers.has(each)).sort(']),
  guard('the certificate is that of the key that verified', ['rule 11: a certificate for another', 'rule 11: of several'],
    [SIGNATURE_VALUE, 'return { key, chain }', 'return { key: keys[0], chain }']),
  guard("trust tries each certificate for the signer's key", 'rule 11: of several',
    [SIGNATURE_VALUE, 'budget?.charge(key, signedInfo.length)', 'if (isSigner) break']),
  guard("hints point at the caller's certificates", 'rule 11: a hint finds', [SIGNERS, 'findCandidatesSteps(keyInfo, known)', 'findCandidatesSteps(keyInfo)']),
  guard('a CRL that is cut short is not passed over', 'rule 11: when no key verifies', off(SIGNERS, 'crl')),
  guard('findSigners stays strict', 'rule 11: resolveKey gets', ['keyinfo/select/find-signers', 'if (leaves.length > 1 &&', 'if (false &&']),
  guard('wrong keys are paid for', 'rule 11: trying the wrong keys', drop(SIGNATURE_VALUE, 'budget?.check(signature.element)')),

  guard('the document is read before any wait', ['rule 12: the document', 'rule 12: so is a DOM'],
    [VERIFY, 'let document: Document', "yield { what: 'nothing', later: async () => {} }\nlet document"]),
  guard('the options are copied', 'rule 12: options are read', NO_SNAPSHOT),
  guard("a class's settings are copied", 'rule 12: settings', drop('dsig-core/options/snapshot', 'SETTINGS.has(name) || ')),
  guard('keys are copied', 'rule 12: a key is read', NO_SNAPSHOT,
    ['keys/import/import-public', 'snapshotKeyInput(Array.isArray(input) ? input : [input])', '[input].flat()']),
  guard('results share no bytes', 'rule 12: no two results', off('dsig-core/verify/own-bytes', 'this.holders.has(buffer)')),
]
