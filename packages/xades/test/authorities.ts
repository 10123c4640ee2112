// A small PKI made by OpenSSL, with `openssl ts` and `openssl ocsp` behind a server on loopback.
import { readFileSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { run, temporaryFolder } from '@xmlseal/test-support'

export const inDays = (days) => new Date(Math.floor(Date.now() / 1000 + days * 86_400) * 1000)
const asn1Time = (date) => `${date.toISOString().replace(/\D/g, '').slice(2, 14)}Z`

const CA = 'basicConstraints=critical,CA:TRUE\nkeyUsage=critical,keyCertSign,cRLSign'
const SIGNER = 'keyUsage=critical,digitalSignature,nonRepudiation'
const AUTHORITY = `${SIGNER}\nextendedKeyUsage=critical,timeStamping`

/** Listens on a free port of loopback. `answer` gets the path and the body, and returns a body or writes its own reply. */
export async function serve(answer) {
  const requests = []
  const server = createServer(async (request, response) => {
    const chunks = []
    for await (const chunk of request) chunks.push(chunk)
    requests.push(request.url)
    const body = answer(request.url, Buffer.concat(chunks), response, request)
    if (body) response.end(body)
  })
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  server.unref().on('connection', (socket) => socket.unref())
  return { origin: `http://127.0.0.1:${server.address().port}`, requests }
}

async function createPki() {
  const folder = temporaryFolder()
  const openssl = (line, input?) => run('openssl', line.split(' '), { cwd: folder, input })
  const write = (name, content) => writeFileSync(join(folder, name), content)
  const read = (name) => readFileSync(join(folder, name))
  const issued = []

  /** `revoked` maps the names of certificates to the dates of their revocation. */
  function writeIndex(issuer, revoked) {
    const lines = issued
      .filter((one) => one.issuer === issuer)
      .map(({ name, serial }) => {
        const date = revoked[name] ? asn1Time(revoked[name]) : ''
        return `${date ? 'R' : 'V'}\t491231000000Z\t${date}\t${serial}\tunknown\t/CN=${name}\n`
      })
    write('index', lines.join(''))
  }

  function stamp(name, request) {
    write('request', request)
    return openssl(`ts -reply -config config -queryfile request -signer ${name}.pem -inkey ${name}.key`)
  }

  function respond(issuer, request, { revoked = {}, signer = issuer } = {}) {
    writeIndex(issuer, revoked)
    write('request', request)
    openssl(
      `ocsp -index index -CA ${issuer}.pem -rsigner ${signer}.pem -rkey ${signer}.key -ndays 7 -reqin request -respout response`,
    )
    return read('response')
  }

  function crl(issuer, { revoked = {}, from = inDays(-1), until = inDays(7) } = {}) {
    writeIndex(issuer, revoked)
    const period = `-crl_lastupdate ${asn1Time(from)} -crl_nextupdate ${asn1Time(until)}`
    return openssl(`ca -gencrl -config config -cert ${issuer}.pem -keyfile ${issuer}.key ${period}`).toString()
  }

  const { origin, requests } = await serve((path, body) => {
    const [, service, name] = path.split('/')
    if (service === 'tsa') return stamp(name, body)
    if (service === 'ocsp') return respond(name, body)
    return service === 'crl' ? openssl('crl -outform DER', crl(name)) : openssl(`x509 -in ${name}.pem -outform DER`)
  })

  function issue(
    name,
    issuer,
    days,
    extensions,
    { keyOf = name, algorithm = 'EC -pkeyopt ec_paramgen_curve:P-256' } = {},
  ) {
    const serial = (0x1000 + issued.length).toString(16).toUpperCase()
    if (keyOf === name) openssl(`genpkey -algorithm ${algorithm} -out ${name}.key`)
    // Only the signers' CA answers OCSP requests.
    const ocsp = issuer === 'ca' ? `,OCSP;URI:${origin}/ocsp/ca` : ''
    const addresses = `authorityInfoAccess=caIssuers;URI:${origin}/issuer/${issuer}${ocsp}\ncrlDistributionPoints=URI:${origin}/crl/${issuer}`
    write('extensions', issuer ? `${extensions}\n${addresses}` : extensions)
    const signing = issuer ? `-force_pubkey ${keyOf}.key -CA ${issuer}.pem -CAkey ${issuer}.key` : `-key ${name}.key`
    if (issuer) openssl(`pkey -in ${keyOf}.key -pubout -out public`)
    const how = signing.replace(`-force_pubkey ${keyOf}.key`, '-force_pubkey public')
    openssl(
      `x509 -new -subj /CN=${name} -days ${days} -set_serial 0x${serial} -extfile extensions ${how} -out ${name}.pem`,
    )
    issued.push({ name, issuer, serial })
    return read(`${name}.pem`).toString()
  }

  write('serial', '01')
  write(
    'config',
    `[tsa]\ndefault_tsa=stamps\n[stamps]\nserial=serial\nsigner_digest=sha256\ndefault_policy=1.2.3.4\ndigests=sha256,sha512
ess_cert_id_alg=sha256\n[ca]\ndefault_ca=lists\n[lists]\ndatabase=index\ndefault_md=sha256\n`,
  )
  const certificates = {
    root: issue('root', undefined, 7000, CA),
    ca: issue('ca', 'root', 6000, CA),
    signer: issue('signer', 'ca', 30, SIGNER, { algorithm: 'RSA' }),
    twin: issue('twin', 'ca', 30, SIGNER, { keyOf: 'signer' }),
    other: issue('other', 'ca', 30, SIGNER),
    expired: issue('expired', 'ca', 0, SIGNER, { keyOf: 'signer' }),
    clock: issue('clock', undefined, 7000, CA),
    tsa: issue('tsa', 'clock', 365, AUTHORITY),
    archivist: issue('archivist', 'clock', 5000, AUTHORITY),
    clerk: issue('clerk', 'clock', 365, SIGNER),
    stranger: issue('stranger', 'root', 365, AUTHORITY),
  }
  return {
    ...certificates,
    origin,
    requests,
    openssl,
    write,
    crl,
    signing: (name = 'signer') => ({ key: read(`${name}.key`).toString(), certificates: certificates[name] }),
    authority: (name) => async (request) => stamp(name, request),
    ocsp(name, options?) {
      openssl(`ocsp -issuer ca.pem -cert ${name}.pem -no_nonce -reqout query`)
      return respond('ca', read('query'), options)
    },
    /** The token's content, signed again by a certificate that `openssl ts` would refuse to sign with. */
    signedAgain(token, name) {
      const content = openssl('cms -verify -noverify -inform DER -binary', token)
      const form = '-econtent_type 1.2.840.113549.1.9.16.1.4 -cades -nodetach -binary -outform DER'
      return openssl(`cms -sign ${form} -signer ${name}.pem -inkey ${name}.key`, content)
    },
  }
}

let made: ReturnType<typeof createPki> | undefined

/** It is made once for each process. */
export function testPki() {
  made ??= createPki()
  return made
}
