export { type DescribeXadesOptions, describeXades, type XadesDescription } from './describe.js'
export { type ExtendXadesOptions, extendXades } from './extend/extend-xades.js'
export { type HttpTimestampOptions, httpTimestamp } from './http/http-timestamp.js'
export { type HttpValidationDataOptions, httpValidationData } from './http/http-validation-data.js'
export type {
  LevelOptions,
  TimestampSource,
  ValidationData,
  ValidationDataSource,
  XadesLevel,
} from './options/levels.js'
export type { DataFormat, SignaturePolicy, SigningPlace, XadesProperties } from './options/properties.js'
export { type PrepareXadesOptions, prepareXades, type SignXadesOptions, signXades } from './sign/sign-xades.js'
export type { TimestampKind } from './syntax/names.js'
export type { VerifiedXades, VerifyXadesOptions, XadesTimestamp } from './verify/verified-xades.js'
export { verifyXades } from './verify/verify-xades.js'
