import { describeFailure, UsageError } from '../failure.js'
import { defineCommand, onlyFile } from '../flags/flags.js'
import { readSetup, type Setup, VERIFY_FLAGS, type VerifyValues, verifyOptions } from '../flags/verify-flags.js'
import { print, printMessage, STANDARD_ERROR, writeResult } from '../io/descriptors.js'
import { isStandardOutput } from '../io/output.js'
import { decodedNote } from '../io/received.js'
import { asJson, asLines, Progress } from '../io/terminal.js'
import { oneLine, validLines } from '../text/verdict-text.js'
import { type Verdict, verdictOn } from '../verify/verdict.js'

const statusOf = (verdict: Verdict): number => (verdict.valid ? 0 : verdict.error.status)

const EXPLAINABLE = [
  'ERR_DIGEST_MISMATCH',
  'ERR_SIGNATURE_MISMATCH',
  'ERR_SIGNATURE_MALFORMED',
  'ERR_NOT_ALLOWED',
  'ERR_KEY',
]

function jsonOf(verdict: Verdict): string {
  if (verdict.valid) return asJson(verdict)
  const { status: _, ...error } = verdict.error
  return asJson({ ...verdict, error })
}

function advice(file: string, code: string, { values, secret }: Setup): string[] {
  const quoted = (path: string): string => (/^[\w./:@=,-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`)
  const { key = [], cert = [], trust } = values
  const repeated = [
    'entity-id',
    'passphrase-file',
    'secret-file',
    'allow',
    'id-attr',
    'map',
    'folder',
    'signature-element',
    'limit',
  ] as const
  const flags = [
    ...(trust ? [] : [...key, ...cert]).map((path) => ` --key ${quoted(path)}`),
    ...repeated.flatMap((flag) => [values[flag] ?? []].flat().map((value) => ` --${flag} ${quoted(value)}`)),
  ]
  const lines = EXPLAINABLE.includes(code) ? [`To see why, run: xmlseal explain ${quoted(file)}${flags.join('')}`] : []
  if (code === 'ERR_SIGNATURE_MISMATCH' && secret?.at(-1) === 0x0a)
    lines.push('The secret ends in a line break, which counts as part of it.')
  return lines
}

function noteDecoding({ file, decoded }: Verdict): void {
  if (decoded) printMessage(asLines([decodedNote(file, decoded)]))
}

async function verifyOne(file: string, setup: Setup): Promise<number> {
  const { values } = setup
  const verdict = await verdictOn(file, values, await verifyOptions(setup), new Progress())
  noteDecoding(verdict)
  // When the signed bytes go to standard output, the verdict must not be mixed with them.
  const tell = isStandardOutput(values.output)
    ? (text: string) => writeResult(STANDARD_ERROR, 'standard error', text)
    : print
  if (values.json) tell(jsonOf(verdict))
  else if (verdict.valid) tell(asLines(validLines(file, verdict.signatures)))
  else {
    const { code, message, status } = verdict.error
    const headline = `xmlseal: ${status === 1 ? `${file === '-' ? 'The input' : file} is refused. ` : ''}${message} [${code}]`
    printMessage(asLines([headline, ...advice(file, code, setup)]))
  }
  return statusOf(verdict)
}

async function verifyMany(files: string[], setup: Setup): Promise<number> {
  const { json, output, map = [] } = setup.values
  if (output !== undefined) throw new UsageError('--output applies only when one file is verified.')
  if (files.includes('-') || map.some((entry) => entry.endsWith('=-')))
    throw new UsageError('Standard input cannot be one of several files.')
  const progress = new Progress()
  const statuses = new Set([0])
  const { verifyBatch } = await import('../verify/verify-batch.js')
  await verifyBatch(files, setup, await verifyOptions(setup), (index, verdict) => {
    progress.clear()
    noteDecoding(verdict)
    print(json ? jsonOf(verdict) : asLines([oneLine(verdict)]))
    progress.show(() => `${index + 1} of ${files.length} files`)
    statuses.add(statusOf(verdict))
  })
  progress.clear()
  if (statuses.has(1) && !json) printMessage('To see why a file is refused, run: xmlseal explain FILE\n')
  return Math.max(...statuses)
}

async function run(files: string[], values: VerifyValues): Promise<number> {
  try {
    return files.length > 1
      ? await verifyMany(files, await readSetup(values))
      : await verifyOne(onlyFile(files), await readSetup(values))
  } catch (error) {
    // A script that asked for JSON gets it for wrong usage too.
    if (values.json) print(jsonOf({ file: files[0], valid: false, error: describeFailure(error) }))
    throw error
  }
}

export const command = defineCommand({
  usage: 'verify FILE... (--key FILE | --trust FILE | --secret-file FILE) [FLAGS]',
  about:
    'This command checks a signature, and says who signed which parts. A FILE may also be a SAMLResponse in base64, or a posted form that holds one. With several files, it checks them in parallel and prints one line per file.',
  examples: [
    'verify signed.xml --key cert.pem',
    'verify posted-form.txt --key idp-metadata.xml',
    "verify signed.xml --trust root.pem --crl root.crl --signer 'CN=Billing,O=Example'",
    'verify archived.xml --trust root.pem --timestamp-trust root.pem --require-level LTA',
    'verify batches/*.xml --key cert.pem --stream --json',
  ],
  flags: VERIFY_FLAGS,
  run,
})
