import { quote, XmlError } from '@xmlseal/xml-nodeset'
import { refuseInPlaceOf, refuseNearMisses } from '@xmlseal/xml-nodeset/internal'

/** Canonical XML 1.0, without comments. */
export const C14N = 'http://www.w3.org/TR/2001/REC-xml-c14n-20010315'
/** Canonical XML 1.0, with comments. */
export const C14N_WITH_COMMENTS = 'http://www.w3.org/TR/2001/REC-xml-c14n-20010315#WithComments'
/** Canonical XML 1.1, without comments. */
export const C14N_11 = 'http://www.w3.org/2006/12/xml-c14n11'
/** Canonical XML 1.1, with comments. */
export const C14N_11_WITH_COMMENTS = 'http://www.w3.org/2006/12/xml-c14n11#WithComments'
/** Exclusive XML Canonicalization 1.0, without comments. */
export const EXCLUSIVE_C14N = 'http://www.w3.org/2001/10/xml-exc-c14n#'
/** Exclusive XML Canonicalization 1.0, with comments. */
export const EXCLUSIVE_C14N_WITH_COMMENTS = 'http://www.w3.org/2001/10/xml-exc-c14n#WithComments'
/** RFC 3075's minimal canonicalization: encoding and line ends only. */
export const MINIMAL_C14N = 'http://www.w3.org/2000/09/xmldsig#minimal'

const CANDIDATE_RECOMMENDATION = 'http://www.w3.org/TR/2000/CR-xml-c14n-20001026'

/** What a canonicalization algorithm's URI stands for. */
export interface CanonicalizationMethod {
  readonly uri: string
  readonly family: '1.0' | '1.1' | 'exclusive' | 'minimal'
  readonly comments: boolean
  /** This is set on the algorithms that only RFC 3075 defines, which a verifier accepts only on request. */
  readonly weakness?: 'legacy'
}

const METHODS: readonly CanonicalizationMethod[] = [
  { uri: EXCLUSIVE_C14N, family: 'exclusive', comments: false },
  { uri: EXCLUSIVE_C14N_WITH_COMMENTS, family: 'exclusive', comments: true },
  { uri: C14N, family: '1.0', comments: false },
  { uri: C14N_WITH_COMMENTS, family: '1.0', comments: true },
  { uri: C14N_11, family: '1.1', comments: false },
  { uri: C14N_11_WITH_COMMENTS, family: '1.1', comments: true },
  { uri: CANDIDATE_RECOMMENDATION, family: '1.0', comments: false, weakness: 'legacy' },
  { uri: `${CANDIDATE_RECOMMENDATION}#WithComments`, family: '1.0', comments: true, weakness: 'legacy' },
  { uri: MINIMAL_C14N, family: 'minimal', comments: true, weakness: 'legacy' },
]

/** Returns the method that a URI names, or undefined. */
export function findCanonicalizationMethod(uri: string): CanonicalizationMethod | undefined {
  const method = METHODS.find((row) => row.uri === uri)
  return method && { ...method }
}

/** How to canonicalize. */
export interface MethodOptions {
  /** A URI. Default: Canonical XML 1.0, without comments. */
  readonly algorithm?: string
  /** Exclusive canonicalization's PrefixList. `#default` is the default namespace. */
  readonly inclusivePrefixes?: readonly string[]
  /** Treat a relative namespace name as a plain string. By default it is refused, as Canonical XML requires. */
  readonly relativeNamespaces?: boolean
}

export function chosenMethod(options: MethodOptions): CanonicalizationMethod {
  refuseNearMisses(options, ['algorithm', 'inclusivePrefixes', 'limits'])
  // This is xml-crypto's name for the option.
  refuseInPlaceOf(options, 'inclusiveNamespacesPrefixList', ['inclusivePrefixes'])
  const { algorithm = C14N, inclusivePrefixes = [] } = options
  const method = findCanonicalizationMethod(algorithm)
  if (!method)
    throw new XmlError(
      'ERR_UNSUPPORTED',
      `The URI ${quote(String(algorithm))} is not a known canonicalization algorithm.`,
    )
  if (!Array.isArray(inclusivePrefixes))
    throw new XmlError('ERR_INVALID_ARGUMENT', 'The option inclusivePrefixes must be a list.')
  if (inclusivePrefixes.length > 0 && method.family !== 'exclusive')
    throw new XmlError(
      'ERR_INVALID_ARGUMENT',
      'The option inclusivePrefixes applies to exclusive canonicalization only.',
    )
  return method
}
