import {
  type PreparedSignature,
  type PrepareOptions,
  prepareSignature,
  type SignatureAdditions,
  type SignatureOutline,
  type SignOptions,
  sign,
  type VerifyOptions,
  type XmlInput,
} from '@xmlseal/dsig-core'
import type { Resolver } from '@xmlseal/transforms'
import { readCertificates } from '@xmlseal/x509'
import { type DomNode, type Element, isBytes } from '@xmlseal/xml-nodeset'
import { invalid } from '../errors.js'
import { authorityOf } from '../extend/add-timestamp.js'
import { raiseLevel } from '../extend/raise-level.js'
import { SignedDocument, type Xml } from '../extend/signed-document.js'
import { type LevelOptions, reaches, readGoal } from '../options/levels.js'
import { PROPERTY_NAMES, readPropertyOptions, type XadesProperties } from '../options/properties.js'
import { allFields, copy, expect, expectOptions, listOf, readDocumentOptions, refuseMisspelt } from '../options/read.js'
import { newId, SIGNED_PROPERTIES_TYPE } from '../syntax/names.js'
import { placeCounterSignature } from './counter-signature.js'
import { dataFormatsFor, objectTypes } from './data-formats.js'
import { writeProperties } from './write-properties.js'

interface CounterSignOptions {
  /**
   * Makes a counter-signature of the XAdES signature with this index, or of the one that passes this test. It signs that
   * signature's value, and stands in its unsigned properties.
   */
  readonly counterSign?: VerifyOptions['signature']
}

/** The options of `signXades`: those of `sign`, the signed properties, and the level with what it needs. */
export interface SignXadesOptions
  extends SignOptions,
    XadesProperties,
    Omit<LevelOptions, 'digestMethod'>,
    CounterSignOptions {}

/** The options of `prepareXades`: those of `prepareSignature`, and the signed properties. */
export interface PrepareXadesOptions extends PrepareOptions, XadesProperties, CounterSignOptions {}

const OWN_OPTIONS = [...PROPERTY_NAMES, 'level', 'timestamp', 'validationData', 'counterSign']

/** What to hand to `sign` or `prepareSignature` for a signature of level B. `outline` is set during that call. */
function plan<Options extends SignXadesOptions>(xml: XmlInput, given: Options) {
  refuseMisspelt(given, OWN_OPTIONS)
  const properties = readPropertyOptions(given)
  const settings = readDocumentOptions(given)
  const { additions: callersAdditions, digestMethod, prefix, signKeyInfo, counterSign } = given
  expect(callersAdditions === undefined || typeof callersAdditions === 'function', 'additions', 'a function')
  const { id: keyInfoId, names } = given.keyInfo || {}
  const typesOfObjects = objectTypes(given)
  const counter = counterSign === undefined ? undefined : placeCounterSignature(xml, counterSign, given, settings)
  const made: { outline?: SignatureOutline } = {}

  async function additions(outline: SignatureOutline): Promise<SignatureAdditions> {
    const { id: signatureId, references, certificates } = outline
    if (certificates.length === 0)
      throw invalid("A XAdES signature needs the signer's certificate. Pass it in certificates.")
    made.outline = outline
    await counter?.check()
    // KeyInfo is not data. Without an id of the caller's, its reference is the last one.
    const data =
      signKeyInfo && keyInfoId === undefined
        ? references.slice(0, -1)
        : references.filter(({ uri }) => keyInfoId === undefined || uri !== `#${keyInfoId}`)
    const dataFormats = dataFormatsFor(properties.dataFormats ?? [], references, data, typesOfObjects)
    const propertiesId = newId('xades')
    const subject = { signatureId, propertiesId, certificate: certificates[0], digestMethod, prefix, names }
    const { xml } = writeProperties({ ...properties, dataFormats }, subject)
    const more = await callersAdditions?.(copy(outline))
    return {
      objects: [{ xml, signed: false }, ...listOf(more?.objects)],
      references: [{ uri: `#${propertiesId}`, type: SIGNED_PROPERTIES_TYPE }, ...listOf(more?.references)],
    }
  }

  // A counter-signature needs this id, and it cannot be added once a timestamp covers the value.
  const signatureValueId = given.signatureValueId ?? newId('value')
  const options = { ...allFields(given), ...counter?.options, signatureValueId, additions }
  return { xml: counter?.xml ?? xml, options, settings, made }
}

/** An archive timestamp covers the signed data itself, so what was given for signing is kept for it. */
function resolverWithGivenData(xml: XmlInput, { form, uri, references, resolve }: SignOptions): Resolver {
  const given = new Map<string | undefined, Uint8Array>()
  if (form === 'detached' && xml !== '' && (typeof xml === 'string' || isBytes(xml)))
    given.set(uri, typeof xml === 'string' ? new TextEncoder().encode(xml) : copy(xml))
  for (const reference of listOf(references)) if (reference?.data) given.set(reference.uri, copy(reference.data))
  return (wanted) => given.get(wanted) ?? resolve?.(wanted)
}

/**
 * Signs a document as XAdES, at a baseline level of ETSI EN 319 132-1. It takes all the options of `sign`, and needs the
 * signer's certificate. When an authority fails, it rejects and there is no output.
 *
 * @example
 * const signed = await signXades(xml, { key, certificates, level: 'T', timestamp: httpTimestamp(authorityUrl) })
 */
export function signXades(xml: string | DomNode, options: SignXadesOptions): Promise<string>
export function signXades(xml: Uint8Array, options: SignXadesOptions): Promise<Uint8Array>
export function signXades(xml: XmlInput, options: SignXadesOptions): Promise<string | Uint8Array>
export async function signXades(input: XmlInput, given: SignXadesOptions): Promise<Xml> {
  expectOptions(given)
  const { xml, options, settings, made } = plan(input, given)
  const goal = readGoal(given)
  if (goal.level === 'B') return sign(xml, options)

  // A missing option is found before the key is used, which may cost a PIN.
  authorityOf(goal)
  if (reaches(goal.level, 'LT') && goal.validationData === undefined)
    throw invalid(`Level ${goal.level} needs CRLs or OCSP responses. Pass them in the option validationData.`)
  const resolve = goal.level === 'LTA' ? resolverWithGivenData(input, given) : undefined
  const levelB = await sign(xml, options)
  const { id, certificates } = made.outline as SignatureOutline
  const own = (signatures: Element[]): Element => signatures.find((one) => one.getAttribute('Id') === id) as Element
  return raiseLevel(SignedDocument.open(levelB, { ...settings, resolve }, own), readCertificates(certificates), goal)
}

/**
 * Does all of `signXades` at level B that needs no private key. Pass the draft and the signer's answer to
 * `finishSignature` of `@xmlseal/dsig-core`, and its result to `extendXades` for a higher level.
 */
export function prepareXades(xml: string | DomNode, options: PrepareXadesOptions): Promise<PreparedSignature<string>>
export function prepareXades(xml: Uint8Array, options: PrepareXadesOptions): Promise<PreparedSignature<Uint8Array>>
export function prepareXades(xml: XmlInput, options: PrepareXadesOptions): Promise<PreparedSignature>
export async function prepareXades(input: XmlInput, given: PrepareXadesOptions): Promise<PreparedSignature> {
  expectOptions(given)
  const { xml, options } = plan(input, given)
  return prepareSignature(xml, options)
}
