import { type ExplainOptions, explain, type Report } from '@xmlseal/dsig-core'
import { XmlError } from '@xmlseal/xml-nodeset'
import { publicKeysOf, readSecret, SECRET_FLAG } from '../credentials/credentials.js'
import { KEY_FILE_FLAGS, readPinnedKeys } from '../credentials/pinned-keys.js'
import { describeFailure } from '../failure.js'
import { DOCUMENT_FLAGS, documentOptions } from '../flags/document-flags.js'
import { defineCommand, onlyFile } from '../flags/flags.js'
import { print, printMessage } from '../io/descriptors.js'
import { decodedNote, readReceived } from '../io/received.js'
import { asJson, asLines } from '../io/terminal.js'
import { type FullReport, reportLines } from '../text/report-text.js'

/** The output is one string, and escaping makes it longer. */
const MOST_OCTETS = 128 * 2 ** 20

/** Thousands of references can name the same octets, which the report holds once but the output would repeat. */
function checkPrintable({ signatures }: Report): void {
  const digests = signatures.flatMap((signature) => signature.digests)
  if (digests.reduce((sum, { octets }) => sum + (octets?.length ?? 0), 0) <= MOST_OCTETS) return
  throw new XmlError(
    'ERR_LIMIT',
    `There are more than ${MOST_OCTETS} digested octets in all, which is too many to print. Leave out --json and --octets.`,
  )
}

/** A DOCTYPE is read as `explain` reads it: the report says that the policy would refuse it. */
async function withXades(report: Report, xml: Uint8Array, options: ExplainOptions): Promise<FullReport> {
  const { describeXades } = await import('@xmlseal/xades')
  const { allow = [], limits, idAttributes, signatureElement } = options
  try {
    const all = await describeXades(xml, { allow: [...allow, 'dtd'], limits, idAttributes, signatureElement })
    const byIndex = new Map(all.map((description) => [description.signature, description]))
    return { ...report, signatures: report.signatures.map((each) => ({ ...each, xades: byIndex.get(each.index) })) }
  } catch (error) {
    const { code, message } = describeFailure(error)
    return { ...report, xadesProblem: { code, message } }
  }
}

export const command = defineCommand({
  usage: 'explain FILE [FLAGS]',
  about:
    'This command says whether each signature is intact, why it fails, and what it consists of, XAdES properties and timestamps included. It needs no key. A FILE may also be a SAMLResponse in base64, or a posted form that holds one. The exit status is 0 whenever there is a report, and a report is no reason to trust a document.',
  examples: ['explain response.xml', 'explain received.xml --key cert.pem --original sent.xml'],
  flags: {
    key: {
      value: 'FILE',
      many: true,
      help: 'Check the signature with this key, in any form that verify takes. The default is the key in KeyInfo.',
    },
    ...KEY_FILE_FLAGS,
    ...SECRET_FLAG,
    original: { value: 'FILE', help: 'Compare with the document as the signer had it, and show the first difference.' },
    octets: { help: 'Show all the octets that are digested and signed, and not only their start.' },
    json: { help: 'Print the report as JSON, with bytes in base64.' },
    ...DOCUMENT_FLAGS,
  },
  async run(files, values) {
    const options = await documentOptions(values)
    const read = (path: string): Promise<Uint8Array> =>
      readReceived(path, options.limits?.inputSize, (layers) => printMessage(asLines([decodedNote(path, layers)])))
    const keyFiles = await readPinnedKeys(values.key, values)
    const key = values.key && (await publicKeysOf(keyFiles))
    const xml = await read(onlyFile(files))
    const report = await explain(xml, {
      ...options,
      key,
      secret: await readSecret(values['secret-file'], values.key !== undefined),
      original: values.original === undefined ? undefined : await read(values.original),
    })
    if (values.json || values.octets) checkPrintable(report)
    const full = await withXades(report, xml, options)
    const given = key?.flatMap(({ certificate }) => (certificate ? [certificate] : [])) ?? []
    print(values.json ? asJson(full) : asLines(reportLines(full, values.octets ?? false, given)))
    return 0
  },
})
