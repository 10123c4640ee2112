// Keys and signatures made by the openssl command, which is the independent peer of these tests.
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { curves } from '@xmlseal/keys'
import { ROOT, refuses, run, temporaryFolder } from '@xmlseal/test-support'

/** Whether this run has selected the WebCrypto platform. */
export const WEB = process.execArgv.includes('--conditions=workerd')
/** WebCrypto refuses every binary curve in the same way, so one stands for all there. */
export const CURVES = curves.filter(({ name }) => !WEB || !/^(sect|c2)/.test(name) || name === 'sect283k1')
export const DATA = new TextEncoder().encode('<SignedInfo>what is signed</SignedInfo>')
export const KEY_PEM = readFileSync(join(ROOT, 'docs/examples/key.pem'), 'utf8')
export const CERT_PEM = readFileSync(join(ROOT, 'docs/examples/cert.pem'), 'utf8')

const folder = temporaryFolder()
let files = 0

export const hex = (bytes) => Buffer.from(bytes).toString('hex')

/** The name of a new file with these contents. */
export function file(contents) {
  const name = `file-${files++}`
  writeFileSync(join(folder, name), contents)
  return name
}

export const openssl = (command, input?) => run('openssl', command.trim().split(/ +/), { cwd: folder, input })

function dsa(bits, qBits) {
  const sizes = `-pkeyopt dsa_paramgen_bits:${bits} -pkeyopt dsa_paramgen_q_bits:${qBits}`
  return `-paramfile ${file(openssl(`genpkey -genparam -algorithm DSA ${sizes}`))}`
}

const RECIPES = {
  dsa: () => dsa(1024, 160),
  dsa224: () => dsa(2048, 224),
  ec: () => '-algorithm EC -pkeyopt ec_paramgen_curve:P-256',
  ed25519: () => '-algorithm ED25519',
  ed448: () => '-algorithm ED448',
}
const made = new Map([['rsa', KEY_PEM]])

/** A private key in PKCS#8 PEM, by the name of a recipe or by options for `genpkey`. The same one each time. */
export function privatePem(kind) {
  if (!made.has(kind)) made.set(kind, openssl(`genpkey ${RECIPES[kind]?.() ?? kind}`).toString())
  return made.get(kind)
}

export const onCurve = (name) => privatePem(`-algorithm EC -pkeyopt ec_paramgen_curve:${name}`)
export const spkiOf = (pem) => openssl('pkey -pubout -outform DER', pem)
export const certificateOf = (pem, options = '') =>
  openssl(`req -x509 -subj /CN=test -key ${file(pem)} ${options}`).toString()

/** `options` are those of `openssl dgst`; without any, the key is an EdDSA one. DSA and ECDSA values are DER. */
export function opensslSign(pem, options?) {
  if (options) return openssl(`dgst ${options} -sign ${file(pem)}`, DATA)
  return openssl(`pkeyutl -sign -rawin -in ${file(DATA)} -inkey ${file(pem)}`)
}

/** Throws unless OpenSSL accepts the value. */
export function opensslVerify(pem, value, options?) {
  if (options) openssl(`dgst ${options} -prverify ${file(pem)} -signature ${file(value)}`, DATA)
  else openssl(`pkeyutl -verify -rawin -in ${file(DATA)} -inkey ${file(pem)} -sigfile ${file(value)}`)
}

/** Runs `check`, which on the web platform must instead be refused by name unless it is `inWebCrypto`. */
export async function whereAvailable(inWebCrypto, check, algorithm = /./) {
  if (!WEB || inWebCrypto) return check()
  return refuses(
    check,
    'ERR_UNSUPPORTED',
    new RegExp(`${algorithm.source}.* is not available in the WebCrypto of Node`),
  )
}
