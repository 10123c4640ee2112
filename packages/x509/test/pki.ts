// Certificates and CRLs made by OpenSSL.
import { generateKeyPairSync } from 'node:crypto'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { run, temporaryFolder } from '@xmlseal/test-support'

export const folder = temporaryFolder()
let files = 0

export const openssl = (...args) => run('openssl', args, { cwd: folder })

export function file(content = '') {
  const path = join(folder, `${files++}`)
  writeFileSync(path, content)
  return path
}

export function newKey(type = 'ec', options = { namedCurve: 'P-256' }) {
  return file(generateKeyPairSync(type, options).privateKey.export({ type: 'pkcs8', format: 'pem' }))
}

export const CA = ['basicConstraints=critical,CA:true', 'keyUsage=critical,keyCertSign,cRLSign']
export const inDays = (days) => new Date(Date.now() + days * 86_400_000)

/** `subject` is a common name or OpenSSL's /a=b form. Without `issuer` it is self-signed. */
export function issue(
  subject,
  { issuer, key = newKey(), extensions = [], days = 30, args = [], serial = 4096 + files } = {},
) {
  const config = file(['[req]', 'distinguished_name=dn', '[dn]', '[ext]', ...extensions].join('\n'))
  const path = file()
  openssl(
    ...['req', '-x509', '-utf8', '-config', config, '-key', key, '-days', `${days}`, '-set_serial', `${serial}`],
    ...['-subj', subject.startsWith('/') ? subject : `/CN=${subject}`, '-out', path],
    ...(extensions.length > 0 ? ['-extensions', 'ext'] : []),
    ...(issuer ? ['-CA', issuer.path, '-CAkey', issuer.key] : []),
    ...args,
  )
  return { path, key, serial, pem: readFileSync(path, 'utf8') }
}

export const ca = (subject, { extensions = [], ...options } = {}) =>
  issue(subject, { extensions: [...CA, ...extensions], ...options })

export const stamp = (days) =>
  inDays(days)
    .toISOString()
    .replace(/^20|[-:T]|\.\d+/g, '')

/** `from`, `until` and `revokedOn` are days from now. */
export function crl(issuer, revoked = [], options = {}) {
  const {
    reason = 'keyCompromise',
    from = -1,
    until = 10,
    revokedOn = -1,
    number = 1,
    extensions = [],
    args = [],
  } = options
  const why = reason === 'certificateHold' ? 'holdInstruction,holdInstructionReject' : reason
  const rows = revoked.map(
    ({ serial }) =>
      `R\t${stamp(30)}\t${stamp(revokedOn)},${why}\t${serial.toString(16).toUpperCase()}\tunknown\t/CN=x\n`,
  )
  const settings = [`database=${file(rows.join(''))}`, `crlnumber=${file(`0${number}\n`)}`, 'default_md=sha256']
  const config = file(['[ca]', 'default_ca=own', '[own]', ...settings, '[ext]', ...extensions].join('\n'))
  return openssl(
    ...['ca', '-gencrl', '-config', config, '-cert', issuer.path, '-keyfile', issuer.key, '-crlexts', 'ext'],
    ...['-crl_lastupdate', stamp(from), '-crl_nextupdate', stamp(until), ...args],
  ).toString()
}

export const derOf = (pem) => Buffer.from(pem.replace(/-.*-/g, ''), 'base64')

/** The DER with its last octet, which is in the signature, changed. */
export function forged(pem, change = 1) {
  const der = derOf(pem)
  der[der.length - 1] ^= change
  return der
}

export function once(make) {
  let made = null
  return () => {
    made ??= make()
    return made
  }
}

/** A root, a CA below it, a signer below that, and the options that validate the signer. */
export const family = once(() => {
  const root = ca('Root')
  const sub = ca('Sub', { issuer: root })
  const leaf = issue('Leaf', { issuer: sub, extensions: ['keyUsage=digitalSignature'] })
  return { root, sub, leaf, trust: { anchors: root.pem, certificates: sub.pem } }
})
