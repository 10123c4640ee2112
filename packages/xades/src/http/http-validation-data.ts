// Gathering issuers, OCSP responses and CRLs from the addresses in certificates: RFC 5280 section 4.2.2.1, RFC 6960
// appendix A, and RFC 5280 section 4.2.1.13.
import {
  buildChain,
  type Certificate,
  createOcspRequest,
  readCertificates,
  revocationStatus,
  sameName,
} from '@xmlseal/x509'
import { quote, XmlError } from '@xmlseal/xml-nodeset'
import { checkCount, coded, invalid } from '../errors.js'
import type { ValidationDataSource } from '../options/levels.js'
import { expect, expectFields } from '../options/read.js'
import { checkHttpLimits, type HttpClient, httpUrl, request } from './request.js'

const MOST_REQUESTS = 64
const OCSP_HEADERS = { 'content-type': 'application/ocsp-request' }

/** The options of {@link httpValidationData}. */
export interface HttpValidationDataOptions {
  /** The only origins that are asked, such as `http://ocsp.example.org`. Each redirect is checked against them again. */
  readonly origins: readonly string[]
  /** The milliseconds that one request may take, with its redirects and its body. The default is 10,000. */
  readonly timeout?: number
  /** The largest size of one answer. The default is 16 MiB. */
  readonly maxBytes?: number
}

function originOf(text: string): string {
  const url = httpUrl(text)
  if (url && url.href === `${url.origin}/`) return url.origin
  throw invalid(`In origins, ${quote(String(text))} is not an origin, such as "http://ocsp.example.org".`)
}

/** The state of one call. */
class Gathering {
  readonly data = { certificates: [] as Uint8Array[], crls: [] as Uint8Array[], ocspResponses: [] as Uint8Array[] }
  private requests = 0
  /** Why the last address was of no use. */
  private problem = ''

  constructor(
    private readonly client: HttpClient,
    private readonly known: Certificate[],
  ) {}

  /** Tries each address at an allowed origin, until `use` accepts an answer. */
  private async tryEach(addresses: readonly string[], use: (url: URL) => Promise<boolean>): Promise<boolean> {
    for (const address of addresses) {
      const url = httpUrl(address)
      if (!url || !this.client.origins.has(url.origin)) {
        this.problem ||= `The address ${quote(address)} is not at an allowed origin.`
        continue
      }
      checkCount('requests for validation data', ++this.requests, MOST_REQUESTS)
      try {
        if (await use(url)) return true
        this.problem = `The answer from ${quote(address)} is not current, not authentic, or about something else.`
      } catch (error) {
        this.problem = coded(error).message
      }
    }
    return false
  }

  private failure(what: string, { subject }: Certificate): XmlError {
    const reason = this.problem || 'The certificate names no address for it.'
    return new XmlError('ERR_UNRESOLVED', `The ${what} of ${quote(subject)} could not be obtained. ${reason}`)
  }

  async issuerOf(certificate: Certificate): Promise<Certificate> {
    const among = async (certificates: Certificate[]) => (await buildChain(certificate, { certificates })).at(1)
    let issuer = await among(this.known)
    this.problem = ''
    await this.tryEach(issuer ? [] : certificate.issuerUrls, async (url) => {
      issuer = await among(readCertificates(await request(url, this.client)))
      return issuer !== undefined
    })
    if (!issuer) throw this.failure('issuer', certificate)
    this.known.push(issuer)
    this.data.certificates.push(issuer.der)
    return issuer
  }

  /** An OCSP response is preferred, since it is small and usually made on request. */
  async addStatus(certificate: Certificate, issuer: Certificate): Promise<void> {
    const givesStatus = async (data: { crls?: Uint8Array[]; ocspResponses?: Uint8Array[] }): Promise<boolean> => {
      const options = { ...data, certificates: this.known, retrospective: true, allow: ['legacy'] }
      return (await revocationStatus([certificate, issuer], options))[0] !== 'unknown'
    }
    const keep = async (kind: 'crls' | 'ocspResponses', answer: Uint8Array): Promise<boolean> => {
      if (!(await givesStatus({ [kind]: [answer] }))) return false
      this.data[kind].push(answer)
      return true
    }
    if (await givesStatus({ crls: this.data.crls })) return
    this.problem = ''
    const message = { body: await createOcspRequest(certificate, issuer), headers: OCSP_HEADERS }
    const isFound =
      (await this.tryEach(certificate.ocspUrls, async (url) =>
        keep('ocspResponses', await request(url, this.client, message)),
      )) || (await this.tryEach(certificate.crlUrls, async (url) => keep('crls', await request(url, this.client))))
    if (!isFound) throw this.failure('revocation status', certificate)
  }
}

/**
 * Makes a value for the option `validationData`. For each certificate up to a root, it gets any missing issuer, and an
 * OCSP response or else a CRL, from the addresses in the certificate. Whoever made a certificate chose those addresses,
 * so only the listed origins are asked. It rejects with `ERR_UNRESOLVED` when a certificate's status stays unknown.
 *
 * @example
 * const validationData = httpValidationData({ origins: ['http://ocsp.example.org', 'http://crl.example.org'] })
 */
export function httpValidationData(options: HttpValidationDataOptions): ValidationDataSource {
  expectFields(options, 'of httpValidationData', ['origins', 'timeout', 'maxBytes'])
  const { origins, timeout = 10_000, maxBytes = 16 * 2 ** 20 } = options
  expect(Array.isArray(origins), 'origins', 'a list')
  checkHttpLimits(timeout, maxBytes)
  const client: HttpClient = { origins: new Set(origins.map(originOf)), timeout, maxBytes, code: 'ERR_UNRESOLVED' }
  return async (certificates, known = []) => {
    const wanted = readCertificates(certificates)
    const gathering = new Gathering(client, [...wanted, ...readCertificates(known)])
    // A loop over a Map also visits the issuers that are added during the loop, each once.
    const pending = new Map(wanted.map((certificate) => [certificate.pem, certificate]))
    for (const certificate of pending.values()) {
      if (sameName(certificate.subject, certificate.issuer)) continue
      const issuer = await gathering.issuerOf(certificate)
      await gathering.addStatus(certificate, issuer)
      pending.set(issuer.pem, issuer)
    }
    return gathering.data
  }
}
