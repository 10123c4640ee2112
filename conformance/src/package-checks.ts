// The steps of a signature, each put to the one package that makes it. Keys are judged by node:crypto.
import { createPublicKey, verify, X509Certificate } from 'node:crypto'
import { canonicalize } from '@xmlseal/c14n'
import { digest } from '@xmlseal/digest'
import { importSecret, signatureMethod } from '@xmlseal/keys'
import { readCanonicalization } from '@xmlseal/transforms'
import { formatName, parseName, readCertificates, sameName } from '@xmlseal/x509'
import type { Element } from '@xmlseal/xml-nodeset'
import type { VerifyInput } from './adapter.js'
import { adapterChecks } from './adapter-checks.js'
import { type Check, expectBytes, expectSame } from './check.js'
import { algorithmAt, bytesAt, find, lookUpKeys, processorFor, referenceOf, signatureIn } from './signature-parts.js'
import type { SignatureCase, Vectors } from './vectors.js'
import { xadesChecks } from './xades-checks.js'
import { answerOf, xmlseal } from './xmlseal.js'

const SIGNATURE_METHOD = 'ds:SignedInfo/ds:SignatureMethod'
const NAMES = 'ds:KeyInfo/ds:X509Data/ds:X509SubjectName | ds:KeyInfo/ds:X509Data/ds:X509IssuerSerial/ds:X509IssuerName'

function canonicalSignedInfo(signature: Element): Uint8Array {
  const [signedInfo] = find(signature, 'ds:SignedInfo')
  return canonicalize(signedInfo, readCanonicalization(find(signedInfo, 'ds:CanonicalizationMethod')[0]))
}

function madeSignature(spki: Uint8Array, signature: Element): boolean {
  const key = createPublicKey({ key: Buffer.from(spki), format: 'der', type: 'spki' })
  const hash = algorithmAt(signature, SIGNATURE_METHOD).split('-').at(-1)
  const value = bytesAt(signature, 'ds:SignatureValue')
  return verify(hash, canonicalSignedInfo(signature), { key, dsaEncoding: 'ieee-p1363' }, value)
}

async function checkKeyLookup(signature: Element, input: VerifyInput): Promise<void> {
  const keys = await lookUpKeys(input)
  expectSame(
    keys.map(({ spki }) => madeSignature(spki, signature)),
    [true],
  )
}

async function checkValue(signature: Element, input: VerifyInput, { expect }: SignatureCase): Promise<void> {
  const [key] = input.secret ? [importSecret(input.secret)] : await lookUpKeys(input)
  const [length] = find(signature, `${SIGNATURE_METHOD}/ds:HMACOutputLength`)
  const method = signatureMethod(algorithmAt(signature, SIGNATURE_METHOD))
  const parameters = { hmacOutputLength: length && Number(length.textContent) }
  const holdsFor = (data: Uint8Array) => method.verify(key, data, bytesAt(signature, 'ds:SignatureValue'), parameters)
  const data = canonicalSignedInfo(signature)
  if (expect === 'valid') expectSame([await holdsFor(data), await holdsFor(data.subarray(1))], [true, false])
  else
    expectSame(await answerOf(() => holdsFor(data), 'not refused', { ERR_SIGNATURE_MALFORMED: 'refused' }), 'refused')
}

/** A name in `KeyInfo` fits the signer's certificate, also when printed and read again, and no other subject's. */
function checkNames(signature: Element, certificates: readonly Uint8Array[]): void {
  const store = readCertificates(certificates)
  const spkiOf = (der: Uint8Array) => new X509Certificate(der).publicKey.export({ format: 'der', type: 'spki' })
  const signer = store.find(({ der }) => madeSignature(spkiOf(der), signature))
  for (const { localName, textContent } of find(signature, NAMES)) {
    const field = localName === 'X509IssuerName' ? 'issuer' : 'subject'
    const expected = store.map((certificate) => certificate[field] === signer?.[field])
    for (const name of [textContent, formatName(parseName(textContent))])
      expectSame(
        store.map((certificate) => sameName(certificate[field], name)),
        expected,
      )
  }
}

function* stepChecks(vectors: Vectors, testCase: SignatureCase): Iterable<Check> {
  const { id, set, expect, needs, signedInfo, preDigest = [] } = testCase
  const input = vectors.inputOf(testCase)
  const check = (kind: string, owner: string, run: (signature: Element) => unknown, suffix = ''): Check => ({
    id: id + suffix,
    set,
    kind,
    packages: [owner],
    run: () => run(signatureIn(input.xml)),
  })

  if (signedInfo)
    yield check('canonical SignedInfo', 'c14n', (signature) =>
      expectBytes(canonicalSignedInfo(signature), vectors.read(signedInfo)),
    )
  for (const [index, file] of preDigest.entries()) {
    if (file === null) continue
    const path = `ds:SignedInfo/ds:Reference[${index + 1}]`
    const transformed = async (signature: Element) => {
      const { octets } = await processorFor(signature, input).process(referenceOf(find(signature, path)[0]))
      expectBytes(octets, vectors.read(file))
    }
    const digested = async (signature: Element) => {
      const value = await digest(algorithmAt(signature, `${path}/ds:DigestMethod`), vectors.read(file))
      expectSame(Buffer.from(value).toString('hex'), bytesAt(signature, `${path}/ds:DigestValue`).toString('hex'))
    }
    yield check('octets of a reference', 'transforms', transformed, ` reference ${index + 1}`)
    yield check('digest values', 'digest', digested, ` reference ${index + 1}`)
  }
  // Of the reasons for an invalid signature, only a MAC that is cut too short is the signature method's to find.
  if (expect === 'valid' || needs.includes('hmac-output-length'))
    yield check('signature values', 'keys', (signature) => checkValue(signature, input, testCase))
  if (expect !== 'valid' || input.secret) return
  yield check('key lookups', 'keyinfo', (signature) => checkKeyLookup(signature, input))
  const { certificates } = input
  if (certificates && needs.some((need) => need === 'x509-subject-name' || need === 'x509-issuer-serial'))
    yield check('distinguished names', 'x509', (signature) => checkNames(signature, certificates))
}

/** Every check of our own packages. */
export function* packageChecks(vectors: Vectors): Iterable<Check> {
  yield* adapterChecks(vectors, xmlseal)
  for (const testCase of vectors.signatures) yield* stepChecks(vectors, testCase)
  yield* xadesChecks(vectors)
}
