import { type Certificate, PathBudget, type Timestamp, verifyTimestamp } from '@xmlseal/x509'
import { parse } from '@xmlseal/xml-nodeset'
import { checkCount, coded } from './errors.js'
import type { XadesProperties } from './options/properties.js'
import { type DocumentOptions, expectOptions, processorOptions, readDocumentOptions } from './options/read.js'
import type { TimestampKind } from './syntax/names.js'
import { readProperties } from './syntax/read-properties.js'
import { findParts, signaturesIn } from './syntax/signature-parts.js'
import { contentTimestamps, MOST_TIMESTAMPS, readStamps, unsignedTimestamps } from './timestamps/read-stamps.js'

const MOST_SIGNATURES = 10_000
/** The characters of properties that are read, as a multiple of the document's size. Nesting can repeat them. */
const MOST_REPEATS = 4

/** The options of `describeXades`, which mean what they mean for `verify`. */
export type DescribeXadesOptions = Pick<DocumentOptions, 'allow' | 'limits' | 'idAttributes' | 'signatureElement'>

/** What one XAdES signature claims. None of it has been checked. */
export interface XadesDescription extends XadesProperties {
  /** The signature's index among all the signatures of the document, as the `signature` option takes it. */
  readonly signature: number
  /** Where the `Signature` element stands. */
  readonly path: string
  readonly timestamps: readonly {
    readonly kind: TimestampKind
    /** It is undefined when the token cannot be read. */
    readonly time: Date | undefined
    /** The subject of the certificate in the token that signed it. Anyone can make such a certificate. */
    readonly authority: string | undefined
  }[]
}

async function claimedAuthority(token: Timestamp, budget: PathBudget): Promise<Certificate | undefined> {
  try {
    return await verifyTimestamp(token, { digest: token.digest, budget })
  } catch (error) {
    coded(error)
    return undefined
  }
}

/**
 * Lists the claimed properties and the timestamps of each XAdES signature in a document, to show to a person. It needs
 * no key and vouches for nothing, so never act on its result: use `verifyXades` for that.
 */
export async function describeXades(
  xml: string | Uint8Array,
  options: DescribeXadesOptions = {},
): Promise<XadesDescription[]> {
  expectOptions(options)
  const settings = readDocumentOptions(options)
  const signatures = signaturesIn(parse(xml, processorOptions(settings)), settings.signatureElement)
  checkCount('signatures in the document', signatures.length, settings.limits?.signatures ?? MOST_SIGNATURES)
  const mostCharacters = MOST_REPEATS * Math.max(xml.length, 2 ** 20)
  const budget = new PathBudget()
  const descriptions: XadesDescription[] = []
  let [tokens, characters] = [0, 0]
  for (const [index, signature] of signatures.entries()) {
    const parts = findParts(signature)
    if (!parts) continue
    const { signedProperties, unsigned } = parts
    const properties = [...contentTimestamps(signedProperties), ...unsignedTimestamps(unsigned)]
    const { path } = signature
    characters += path.length
    for (const element of [signedProperties, ...properties]) characters += element.size + element.textContent.length
    checkCount('characters in the properties of these signatures', characters, mostCharacters)
    const stamps = await readStamps(properties)
    tokens += stamps.length
    checkCount('timestamps in the document', tokens, 4 * MOST_TIMESTAMPS)
    const timestamps = []
    for (const { kind, token } of stamps)
      timestamps.push({ kind, time: token?.time, authority: token && (await claimedAuthority(token, budget))?.subject })
    descriptions.push({ signature: index, path, ...readProperties(signedProperties), timestamps })
  }
  return descriptions
}
