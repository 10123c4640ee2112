export {
  C14nCanonicalization,
  C14nCanonicalizationWithComments,
  ExclusiveCanonicalization,
  ExclusiveCanonicalizationWithComments,
} from './algorithms/canonicalization.js'
export {
  BASE64_REGEX,
  createOptionalCallbackFunction,
  derToPem,
  EXTRACT_X509_CERTS,
  encodeSpecialCharactersInAttribute,
  encodeSpecialCharactersInText,
  findAttr,
  findChildren,
  findChilds,
  isArrayHasLength,
  isDescendantOf,
  PEM_FORMAT_REGEX,
  validateDigestValue,
} from './deprecated.js'
export { findAncestorNs } from './dom/xmldom.js'
export { normalizePem, pemCertificates, pemToDer, toPem } from './pem.js'
export { SignedXml } from './signed-xml.js'
export type {
  CanonicalizationAlgorithmType,
  CanonicalizationOrTransformAlgorithmType,
  CanonicalizationOrTransformationAlgorithm,
  CanonicalizationOrTransformationAlgorithmProcessOptions,
  ComputeSignatureOptions,
  ComputeSignatureOptionsLocation,
  ErrorFirstCallback,
  GetKeyInfoContentArgs,
  HashAlgorithm,
  HashAlgorithmType,
  NamespacePrefix,
  ObjectAttributes,
  PemLabel,
  Reference,
  RenderedNamespace,
  SignatureAlgorithm,
  SignatureAlgorithmType,
  SignedXmlOptions,
  TransformAlgorithm,
} from './types.js'
