// What is accepted. Everything weak is refused until the caller names it.
import { findCanonicalizationMethod } from '@xmlseal/c14n'
import { type DigestMethod, digestMethod, type Weakness } from '@xmlseal/digest'
import {
  type PrivateKey,
  type PublicKey,
  type SecretKey,
  type SignatureMethod,
  type SignatureParameters,
  signatureMethod,
} from '@xmlseal/keys'
import { type Canonicalization, ENVELOPED_SIGNATURE, readCanonicalization } from '@xmlseal/transforms'
import { type Element, quote, XmlError } from '@xmlseal/xml-nodeset'
import { readMethodParameters } from '../syntax/method-parameters.js'
import { algorithmOf, type ReferenceSyntax, readerOf, type SignatureSyntax } from '../syntax/signature.js'
import { checkLimit, type Limits, type SignatureLimits, signatureLimits } from './limits.js'

export const ALLOWANCES = ['legacy', 'broken', 'dtd', 'retrieval-method', 'relative-namespaces'] as const

/**
 * The words of the option `allow`. Each accepts something that is refused by default.
 *
 * - `legacy`: SHA-1, RIPEMD-160, DSA, RSA of 1024 to 2047 bits, curves under 224 bits, RFC 3075's canonicalizations.
 * - `broken`: MD5, and smaller keys.
 * - `dtd`: a DOCTYPE.
 * - `retrieval-method`: a `KeyInfo` that asks for transforms, or for something outside the document.
 * - `relative-namespaces`: a relative namespace name, which is then treated as a plain string.
 */
export type Allowance = (typeof ALLOWANCES)[number]

export interface PolicyOptions {
  readonly allow?: readonly Allowance[]
  /**
   * The only algorithm URIs to accept: signature, digest and canonicalization methods, and transforms other than the
   * enveloped one. It narrows the choice; a weak algorithm still needs `allow`.
   */
  readonly algorithms?: readonly string[]
  /** Signature methods of your own. Each wins over a built-in one with the same URI. */
  readonly signatureMethods?: readonly SignatureMethod[]
  readonly limits?: Partial<Limits>
}

/** How a `SignedInfo` says that it is signed. */
export interface SigningMethods {
  readonly canonicalization: Canonicalization
  readonly method: SignatureMethod
  readonly parameters: SignatureParameters
}

function raise(objection: XmlError): never {
  throw objection
}

export class Policy {
  readonly limits: SignatureLimits
  readonly allow: readonly Allowance[]

  /** `object` is called with each thing that the policy refuses. By default it throws; `explain` collects them. */
  constructor(
    private readonly options: PolicyOptions,
    private readonly object: (objection: XmlError) => void = raise,
  ) {
    this.allow = options.allow ?? []
    this.limits = signatureLimits(options.limits)
  }

  allows(word: Allowance): boolean {
    return this.allow.includes(word)
  }

  require(word: Allowance | undefined, what: string, element?: Element): void {
    if (word && !this.allows(word))
      this.object(
        new XmlError(
          'ERR_NOT_ALLOWED',
          `${what} is refused by default. To accept it, add '${word}' to allow.`,
          element?.position,
        ),
      )
  }

  private admit({ uri, weakness }: { uri: string; weakness?: Weakness }, element: Element, spelling = uri): void {
    const { algorithms } = this.options
    if (algorithms && !algorithms.includes(uri) && !algorithms.includes(spelling))
      this.object(
        new XmlError(
          'ERR_NOT_ALLOWED',
          `The algorithm ${quote(spelling)} is not in algorithms. To accept it, add it to that option.`,
          element.position,
        ),
      )
    if (weakness) this.require(weakness, `The algorithm ${uri}`, element)
  }

  admitKey(key: PublicKey | PrivateKey | SecretKey): void {
    if (key.type === 'secret') return
    const bits = 'bits' in key ? key.bits : key.publicKey?.bits
    checkLimit(this.limits, 'keySize', bits ?? 0)
    if (key.weakness) this.require(key.weakness, `${key.type?.toUpperCase()} with a key of ${bits ?? 'so few'} bits`)
  }

  /** The caller's method wins, also when the document names the built-in one by an alias. */
  private signatureMethod(uri: string): SignatureMethod {
    const own = (wanted: string) => this.options.signatureMethods?.find((row) => row.uri === wanted)
    const method = own(uri) ?? signatureMethod(uri)
    return own(method.uri) ?? method
  }

  admitSigningMethods(signature: SignatureSyntax): SigningMethods {
    const canonicalization = readCanonicalization(signature.canonicalizationMethod)
    this.admitTransform(signature.canonicalizationMethod)

    const element = signature.signatureMethod
    const uri = algorithmOf(element)
    const method = this.signatureMethod(uri)
    this.admit(method, element, uri)
    const { hmacOutputLength, pss } = readMethodParameters(readerOf(element), method)
    const parameters = { hmacOutputLength, pss, legacy: this.allows('legacy') }
    for (const hash of [pss?.hash, pss?.mgfHash]) if (hash !== undefined) this.admit(digestMethod(hash), element, hash)
    return { canonicalization, method, parameters }
  }

  admitReference(reference: ReferenceSyntax): DigestMethod {
    for (const transform of reference.transforms) this.admitTransform(transform)
    const method = digestMethod(reference.digestMethod)
    this.admit(method, reference.element, reference.digestMethod)
    return method
  }

  admitTransform(element: Element): void {
    const uri = algorithmOf(element)
    if (uri !== ENVELOPED_SIGNATURE) this.admit(findCanonicalizationMethod(uri) ?? { uri }, element)
  }
}
