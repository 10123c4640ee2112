// What `sign` and `signStream` share before they look at the document.
import type { Resolver } from '@xmlseal/transforms'
import { processorOptions } from '../options/options.js'
import { Policy } from '../options/policy.js'
import { invalid } from '../options/shape.js'
import { allReferences, checkSignOptions } from './check-options.js'
import type { Host, Signing } from './complete.js'
import type { Surroundings } from './draft.js'
import type { SignOptions } from './options.js'

/** The options, checked, with the references that the form implies written out. `input` is a detached form's data. */
export function withReferences<Options extends SignOptions>(options: Options, input?: Uint8Array): Options {
  checkSignOptions(options)
  const { form = 'enveloped', uri, target, references } = options
  if (form === 'detached') {
    const given = references ?? []
    const described = given.some((reference) => reference.uri === uri && !reference.data && !reference.target)
    const all = described ? given : [{ uri }, ...given]
    return { ...options, references: all.map((one) => (one.uri === uri ? { ...one, data: one.data ?? input } : one)) }
  }
  if (form === 'enveloping' || references) return options
  // V8 takes microseconds to add a field after a spread.
  return Object.assign({}, options, { references: [target === undefined ? { uri: '' } : { target }] })
}

function resolverOf(options: SignOptions): Resolver | undefined {
  const supplied = new Map<string | undefined, Uint8Array>()
  for (const { uri, data } of allReferences(options)) {
    if (data === undefined) continue
    if ((supplied.get(uri) ?? data) !== data) throw invalid('two references have the same uri and different data')
    supplied.set(uri, data)
  }
  return supplied.size === 0 ? options.resolve : (uri) => supplied.get(uri) ?? options.resolve?.(uri)
}

export function signingOf(options: SignOptions): Signing {
  const { allow, limits, signatureMethod, idAttribute, idAttributes, transforms } = options
  const signatureMethods = typeof signatureMethod === 'object' ? [signatureMethod] : undefined
  const policy = new Policy({ allow, limits, signatureMethods })
  const ids = idAttribute === undefined ? idAttributes : [idAttribute, ...(idAttributes ?? [])]
  return {
    policy,
    options: processorOptions({ resolve: resolverOf(options), idAttributes: ids, transforms, limits }, policy),
  }
}

/** For a signature that is a document of its own. */
export const NO_HOST: Host = {
  ancestors: [],
  spell: (signature) => signature,
  hasId: () => false,
  digestOutside: async () => undefined,
  whole: undefined,
  hasDoctype: false,
  isEnveloped: false,
}

export const OUTSIDE_ANY_DOCUMENT: Surroundings = {
  uriOf({ uri, target }) {
    if (target === undefined) return uri
    throw invalid("a reference's target applies to the enveloped form only; give its uri")
  },
  holdsSignature: () => false,
}
