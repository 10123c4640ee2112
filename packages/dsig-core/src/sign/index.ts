// The public names of the signing side.
export { type SignStreamOptions, signStream } from '../stream/sign-stream.js'
export { finishSignature } from './finish-signature.js'
export type {
  FinishOptions,
  Placement,
  PrepareOptions,
  Selector,
  SignatureAdditions,
  SignatureOutline,
  SignatureProperty,
  SignObject,
  SignOptions,
  SignReference,
  SignTemplateOptions,
} from './options.js'
export { type PreparedSignature, prepareSignature } from './prepare-signature.js'
export { sign } from './sign.js'
export { signTemplate } from './sign-template.js'
