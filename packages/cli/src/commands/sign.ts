import { type SignOptions, sign, signStream, signTemplate } from '@xmlseal/dsig-core'
import { defineCommand, onlyFile } from '../flags/flags.js'
import { printMessage } from '../io/descriptors.js'
import { readWhole, streamOf } from '../io/input.js'
import { writeOutput } from '../io/output.js'
import { asLines, Progress } from '../io/terminal.js'
import { checkCombination, SIGN_FLAGS, type SignValues } from '../sign/sign-flags.js'
import { signOptions, templateOptions } from '../sign/sign-options.js'
import { StreamCopy, signingWarnings, streamWarnings } from '../sign/warnings.js'
import { levelOf } from '../xades/level-flags.js'

/** A detached signature, or one around base64, leaves the file's own signatures as they are. */
const changesInput = ({ form, base64 }: SignOptions): boolean => form !== 'detached' && !base64

async function fillTemplate(file: string, values: SignValues): Promise<string[]> {
  const options = await templateOptions(values)
  const input = await readWhole(file, options.limits?.inputSize)
  const signed = await signTemplate(input, options)
  await writeOutput(values.output, signed)
  return signingWarnings(input, signed, options, true)
}

async function signAsXades(
  input: Uint8Array,
  options: SignOptions,
  level: string,
  values: SignValues,
): Promise<Uint8Array> {
  const { levelOptions, signXades } = await import('../xades/level-options.js')
  return signXades(input, { ...options, ...(await levelOptions(levelOf('--xades', level), values)) })
}

async function signInMemory(file: string, values: SignValues): Promise<string[]> {
  const options = await signOptions(file, values)
  const input = await readWhole(file, options.limits?.inputSize)
  const signed = await (values.xades === undefined
    ? sign(input, options)
    : signAsXades(input, options, values.xades, values))
  await writeOutput(values.output, signed)
  return changesInput(options) ? signingWarnings(input, signed, options, false) : []
}

async function signAsStream(file: string, values: SignValues): Promise<string[]> {
  const options = await signOptions(file, values)
  const [input, output] = [new StreamCopy(), new StreamCopy()]
  const source = streamOf(file, new Progress(), (chunks) => (changesInput(options) ? input.of(chunks) : chunks))
  await writeOutput(values.output, output.of(signStream(source, options)))
  return streamWarnings(input, output, options)
}

export const command = defineCommand({
  usage: 'sign FILE --key FILE [FLAGS]',
  about:
    'This command adds a signature to a document. Every other byte stays as it was, except that a target without an id is given one.',
  examples: [
    'sign invoice.xml --key key.pem --cert cert.pem --output signed.xml',
    'sign response.xml --key idp.p12 --passphrase-file pass.txt --target //saml:Assertion --after Issuer',
    'sign invoice.xml --key key.pem --cert cert.pem --xades T --timestamp-url https://tsa.example.org',
    'sign template.xml --template --key key.pem --cert cert.pem',
    'sign backup.tar --form detached --stream --key key.pem --output backup.sig.xml',
  ],
  flags: SIGN_FLAGS,
  async run(files, values) {
    checkCombination(values)
    const signFile = values.template ? fillTemplate : values.stream ? signAsStream : signInMemory
    printMessage(asLines(await signFile(onlyFile(files), values)))
    return 0
  },
})
