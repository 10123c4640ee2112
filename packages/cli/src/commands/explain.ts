import { explain, type Report } from '@xmlseal/dsig-core'
import { XmlError } from '@xmlseal/xml-nodeset'
import { publicKeysOf, readSecret, SECRET_FLAG } from '../credentials/credentials.js'
import { KEY_FILE_FLAGS, readPinnedKeys } from '../credentials/pinned-keys.js'
import { DOCUMENT_FLAGS, documentOptions } from '../flags/document-flags.js'
import { defineCommand, onlyFile } from '../flags/flags.js'
import { print, printMessage } from '../io/descriptors.js'
import { decodedNote, readReceived } from '../io/received.js'
import { asJson, asLines } from '../io/terminal.js'
import { reportLines } from '../text/report-text.js'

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

export const command = defineCommand({
  usage: 'explain FILE [FLAGS]',
  about:
    'This command says what each signature consists of, and why it fails. It needs no key. A FILE may also be a SAMLResponse in base64, or a posted form that holds one. The exit status is 0 whenever there is a report, and a report is no reason to trust a document.',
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
    const report = await explain(await read(onlyFile(files)), {
      ...options,
      key: values.key && (await publicKeysOf(keyFiles)),
      secret: await readSecret(values['secret-file'], values.key !== undefined),
      original: values.original === undefined ? undefined : await read(values.original),
    })
    if (values.json || values.octets) checkPrintable(report)
    print(values.json ? asJson(report) : asLines(reportLines(report, values.octets ?? false)))
    return 0
  },
})
