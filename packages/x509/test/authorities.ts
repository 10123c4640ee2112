// OCSP responses and timestamps made by OpenSSL, and ways to rewrite them as other products write them.

import { readFileSync } from 'node:fs'
import { encode } from '@xmlseal/keys/der'
import { at, members, rewritten, signedBy } from './der.js'
import { family, file, inDays, issue, once, openssl, stamp } from './pki.js'

/** Runs OpenSSL, and returns what it wrote to the file that the last argument is a flag for. */
function written(...args) {
  const path = file()
  openssl(...args, path)
  return readFileSync(path)
}

/** `status` is good, unknown, or a reason for revocation. `revokedOn` is in days from now. */
export function ocsp(certificate, issuer, options = {}) {
  const { status = 'good', revokedOn = -1, responder = issuer, args = ['-ndays', '10'], hash = '-sha1' } = options
  const why = status === 'certificateHold' ? 'holdInstruction,holdInstructionReject' : status
  const [state, revocation] = status === 'good' ? ['V', ''] : ['R', `${stamp(revokedOn)},${why}`]
  const row = `${state}\t${stamp(30)}\t${revocation}\t${certificate.serial.toString(16).toUpperCase()}\tunknown\t/CN=x\n`
  const request = options.request
    ? ['-reqin', file(options.request)]
    : ['-issuer', issuer.path, hash, '-cert', certificate.path]
  const signer = ['-CA', issuer.path, '-rsigner', responder.path, '-rkey', responder.key]
  return written('ocsp', '-index', file(status === 'unknown' ? '' : row), ...signer, ...request, ...args, '-respout')
}

export const basicOf = (response) => at(response, [1, 0, 1, 0])

/** A bare basic response with its signed data changed, and signed again. */
export function resigned(response, responder, change) {
  const [data, algorithm, , ...certificates] = members(basicOf(response))
  const changed = change(data)
  return encode(0x30, changed, algorithm, encode(3, [0], signedBy(responder, changed)), ...certificates)
}

/** The response as if it had been made some days from now, and current for one day. */
export function madeIn(days, response, responder) {
  const time = (offset) => () =>
    encode(
      0x18,
      Buffer.from(
        inDays(days + offset)
          .toISOString()
          .replace(/[-:T]|\.\d+/g, ''),
      ),
    )
  return resigned(response, responder, (data) =>
    rewritten(rewritten(rewritten(data, [1], time(0)), [2, 0, 2], time(0)), [2, 0, 3, 0], time(1)),
  )
}

export const TIME_STAMPING = ['extendedKeyUsage=critical,timeStamping', 'keyUsage=digitalSignature']
export const authority = once(() => issue('Clock', { issuer: family().sub, extensions: TIME_STAMPING }))

/** The reply of `openssl ts` to a request. */
export function reply(request, { signer = authority(), settings = [] } = {}) {
  const defaults = [
    `serial=${file('01\n')}`,
    'signer_digest=sha256',
    'default_policy=1.2.3.4',
    'digests=sha1,sha256,sha512',
  ]
  const config = file(['[tsa]', 'default_tsa=own', '[own]', ...defaults, ...settings].join('\n'))
  const keys = ['-signer', signer.path, '-inkey', signer.key, '-chain', family().sub.path]
  return written('ts', '-reply', '-config', config, '-queryfile', file(request), ...keys, '-out')
}

export const query = (data, ...args) => openssl('ts', '-query', '-data', file(data), '-cert', ...args)

/** The routes from a token to its SignedData, its TSTInfo and its SignerInfo. */
export const SIGNED_DATA = [1, 0]
export const TST_INFO = [...SIGNED_DATA, 2, 1, 0, 0]
export const SIGNER = [...SIGNED_DATA, -1, 0]

/** A token for this TSTInfo from `openssl cms`, which has more choices than `openssl ts` and checks less. */
export function cmsToken(info, signer, ...args) {
  const content = ['-binary', '-nodetach', '-econtent_type', '1.2.840.113549.1.9.16.1.4', '-in', file(info)]
  return openssl('cms', '-sign', ...content, '-signer', signer.path, '-inkey', signer.key, '-outform', 'DER', ...args)
}
