// The first step of every call: the options are checked, and copied so that the caller may change or reuse them.
import { type OptionNames, refuseMisspelt, VERIFYING } from './names.js'
import { checkOptions } from './options.js'
import { invalid, isRecord } from './shape.js'
import { snapshot } from './snapshot.js'

/** Each is a requirement that the caller would count on, and that would be passed over beside `trust`. */
const ONLY_IN_TRUST = ['anchors', 'crls', 'ocspResponses', 'at', 'requireRevocationStatus', 'signer']

/** A copy that has only the options in `names`. Call it before the first wait, and read nothing but the copy. */
export function readOptions<Options>(options: Options, names: OptionNames): Options {
  if (!isRecord(options)) throw invalid('The options must be an object.')
  refuseMisspelt(options, names)
  const copy: Record<string, unknown> = {}
  for (const name of names.read) {
    const value = options[name]
    if (value !== undefined) copy[name] = snapshot(value, name)
  }
  checkOptions(copy)
  return copy as Options
}

/** {@link readOptions} for the calls that take a source of trust. */
export function readVerifyOptions<Options>(options: Options): Options {
  const copy = readOptions(options, VERIFYING)
  const stray = ONLY_IN_TRUST.find((name) => (options as Record<string, unknown>)[name] !== undefined)
  if (stray) throw invalid(`The option ${stray} belongs inside trust.`)
  return copy
}
