import { closeSync, existsSync, openSync, rmSync } from 'node:fs'
import { generatePrivateKey, writePem } from '@xmlseal/keys'
import { createSelfSignedCertificate } from '@xmlseal/x509'
import { asUsage, UsageError } from '../failure.js'
import { defineCommand, oneOf, optionalNumber } from '../flags/flags.js'
import { print, writeAll } from '../io/descriptors.js'
import { fileError, writing } from '../io/file-error.js'
import { asLines } from '../io/terminal.js'

/** A file that cannot be written whole is removed again. */
function create(path: string, text: string, mode?: number): void {
  const descriptor = writing(path, () => openSync(path, 'wx', mode))
  try {
    writeAll(descriptor, Buffer.from(text))
    closeSync(descriptor)
  } catch (error) {
    rmSync(path)
    throw fileError('write', path, error)
  }
}

export const command = defineCommand({
  usage: 'keygen [FLAGS]',
  about:
    'This command makes a private key that only you can read, and a self-signed certificate for it. It never overwrites a file.',
  examples: ['keygen', "keygen --type ec --subject 'CN=Billing,O=Example' --key billing.key --cert billing.crt"],
  flags: {
    key: { value: 'FILE', help: 'Write the key to this file. The default is key.pem.' },
    cert: { value: 'FILE', help: 'Write the certificate to this file. The default is cert.pem.' },
    type: { value: 'TYPE', help: 'Make a key of this type: rsa (the default), ec, ed25519 or ed448.' },
    bits: { value: 'N', help: 'Make an RSA key of this size. The default is 3072.' },
    curve: { value: 'NAME', help: 'Make an EC key on this curve. The default is P-256.' },
    subject: { value: 'NAME', help: 'Name this subject in the certificate. The default is CN=xmlseal.' },
    days: { value: 'N', help: 'Make the certificate valid for this many days. The default is 365.' },
  },
  async run(files, values) {
    const { key: keyPath = 'key.pem', cert: certificatePath = 'cert.pem', subject = 'CN=xmlseal', curve } = values
    if (files.length > 0) throw new UsageError('Name the files that keygen writes with --key and --cert.')
    const type = oneOf('--type', values.type ?? (curve ? 'ec' : 'rsa'), ['rsa', 'ec', 'ed25519', 'ed448'])
    if ((values.bits && type !== 'rsa') || (curve && type !== 'ec'))
      throw new UsageError('--bits applies only to an RSA key, and --curve only to an EC key.')
    const bits = optionalNumber('--bits', values.bits)
    const days = optionalNumber('--days', values.days)
    for (const path of [keyPath, certificatePath])
      if (existsSync(path)) throw fileError('write', path, { code: 'EEXIST' })

    const key = await asUsage('The key cannot be made', () =>
      generatePrivateKey({ type, bits, curve } as { type: 'rsa' }),
    )
    const certificate = await asUsage('The certificate cannot be made', () =>
      createSelfSignedCertificate(key, { subject, days }),
    )
    create(keyPath, writePem('PRIVATE KEY', key.export()), 0o600)
    try {
      create(certificatePath, certificate.pem)
    } catch (error) {
      rmSync(keyPath)
      throw error
    }
    print(
      asLines([
        `Wrote the private key to ${keyPath}. Sign with it, and keep it secret.`,
        `Wrote the certificate for ${certificate.subject} to ${certificatePath}. Give it to those who verify.`,
      ]),
    )
    return 0
  },
})
