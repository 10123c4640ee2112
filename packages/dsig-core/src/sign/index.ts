// The public names of the signing side.
export { type SignStreamOptions, signStream } from '../stream/sign-stream.js'
export type { Placement, Selector, SignatureProperty, SignObject, SignOptions, SignReference } from './options.js'
export { sign } from './sign.js'
