// Everything that the page shows of one document. The verdict is `verify`'s alone; `explain` only says why.
import {
  type Allowance,
  explain,
  type Problem,
  type Report,
  type Verified,
  type VerifyAllOptions,
  verify,
  verifyAll,
} from '@xmlseal/dsig-core'
import { describeXades, type XadesDescription } from '@xmlseal/xades'
import { type Document, parse, XmlError } from '@xmlseal/xml-nodeset'
import { xsltTransform } from '@xmlseal/xslt'
import { type Input, unwrap } from '../../../packages/cli/src/io/unwrap.js'
import { type Marks, markDocument } from './marks.js'

export interface Request {
  readonly document: Input
  readonly certificate?: Input
  /** Whether the certificate is a trust anchor, rather than the signer's own. */
  readonly isAuthority?: boolean
  readonly allow?: readonly (Allowance | 'xslt')[]
}

export interface Inspection {
  readonly layers: readonly string[]
  readonly keySource: 'pinned' | 'authority' | 'embedded'
  /** Why `verifyAll` refused. Undefined only if it accepted. */
  readonly refusal?: Problem
  /** For each signature. After a refusal, only the first few are tried one by one. */
  readonly outcomes: readonly (Verified | Problem)[]
  readonly report?: Report
  /** What the XAdES signatures claim, or why that could not be read. */
  readonly xades: readonly XadesDescription[] | Problem
  readonly marked?: { readonly document: Document; readonly marks: Marks }
}

/** The page does its work on its own thread, which larger documents would hold for too long. */
export const LARGEST_INPUT = 16 * 2 ** 20
export const MOST_SIGNATURES = 50

export function checkSize(size: number): void {
  if (size > LARGEST_INPUT)
    throw new XmlError(
      'ERR_LIMIT',
      `This page reads up to ${LARGEST_INPUT / 2 ** 20} MB. Use the xmlseal command for a larger file.`,
    )
}

export function problemOf(error: unknown): Problem {
  const { code, message } = error as Partial<Problem>
  return { code: typeof code === 'string' ? code : 'ERR_INTERNAL', message: message ?? String(error) }
}

export const isVerified = (outcome: Verified | Problem | undefined): outcome is Verified =>
  outcome !== undefined && 'references' in outcome

function trustOf({ certificate, isAuthority }: Request): [Inspection['keySource'], VerifyAllOptions] {
  if (certificate === undefined) return ['embedded', { insecureEmbeddedKey: true }]
  return isAuthority ? ['authority', { trust: { anchors: certificate } }] : ['pinned', { key: certificate }]
}

/** If the key cannot be read, the report is made without it. If the document cannot be read, there is no report. */
function diagnose(xml: Input, { key, allow, transforms }: VerifyAllOptions): Promise<Report | undefined> {
  const options = { allow, transforms }
  return explain(xml, { ...options, key }).catch(() => (key === undefined ? undefined : diagnose(xml, options)))
}

function parsed(xml: Input): Document | undefined {
  try {
    return parse(xml, { dtd: true })
  } catch {
    return undefined
  }
}

async function oneByOne(xml: Input, options: VerifyAllOptions, count: number): Promise<(Verified | Problem)[]> {
  const outcomes: (Verified | Problem)[] = []
  for (let signature = 0; signature < Math.min(count, MOST_SIGNATURES); signature++)
    outcomes.push(await verify(xml, { ...options, signature }).catch(problemOf))
  return outcomes
}

export async function inspect(request: Request): Promise<Inspection> {
  checkSize(request.document.length)
  const { xml, layers } = unwrap(request.document)
  const [keySource, trust] = trustOf(request)
  const allow = request.allow?.filter((word) => word !== 'xslt')
  const options = { ...trust, allow, transforms: request.allow?.includes('xslt') ? [xsltTransform] : [] }

  const verdict = await verifyAll(xml, options).catch(problemOf)
  const report = await diagnose(xml, options)
  const signatures = report?.signatures ?? []
  const [refusal, outcomes] = Array.isArray(verdict)
    ? [undefined, verdict]
    : [verdict, await oneByOne(xml, options, signatures.length)]

  const document = parsed(xml)
  const marked = document && { document, marks: await markDocument(document, signatures, outcomes.map(isVerified)) }
  const xades = report ? await describeXades(xml, { allow: [...(allow ?? []), 'dtd'] }).catch(problemOf) : []
  return { layers, keySource, refusal, outcomes, report, xades, marked }
}
