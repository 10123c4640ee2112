import type { CanonicalLimits } from '@xmlseal/c14n'
import type { ParseOptions } from '@xmlseal/xml-nodeset'
import { allFields, refuseNearMisses } from '@xmlseal/xml-nodeset/internal'
import type { SignatureElement } from './built-in/enveloped.js'
import type { Resolver } from './resolvers/external.js'
import type { Transform } from './transform.js'

/** The bounds on the work of a {@link ReferenceProcessor}. Passing one is `ERR_LIMIT`. */
export interface TransformLimits extends CanonicalLimits {
  /** Steps of XPath and XSLT, for all references together. The default grows with the input. */
  readonly xpathWork: number
}

/** The options of a {@link ReferenceProcessor}. Those of `parse` apply to octets that a transform parses. */
export interface ProcessorOptions extends ParseOptions {
  /** Supplies the data outside the document. Without it, nothing outside the document is read. */
  readonly resolve?: Resolver
  /** Transforms of your own. Each wins over a built-in transform of the same URI. */
  readonly transforms?: readonly Transform[]
  /** Canonicalizes a relative namespace name as a plain string, instead of refusing it. */
  readonly relativeNamespaces?: boolean
  /** The name of the signature's element, where that is not `ds:Signature`. */
  readonly signatureElement?: SignatureElement
  readonly limits?: Partial<TransformLimits>
}

/** A `signal` among the options ends the wait for the resolver. */
type WithSignal = ProcessorOptions & { readonly signal?: AbortSignal }

/** A copy that later changes to the caller's objects do not reach. Its type makes sure that no option is left out. */
export function copyOptions(options: WithSignal): { [Name in keyof Required<WithSignal>]: WithSignal[Name] } {
  refuseNearMisses(options, ['limits'])
  const { transforms, signatureElement, limits, idAttributes } = options
  return {
    dtd: options.dtd,
    resolveEntity: options.resolveEntity,
    resolve: options.resolve,
    relativeNamespaces: options.relativeNamespaces,
    signal: options.signal,
    transforms: transforms && [...transforms],
    signatureElement: signatureElement && { name: signatureElement.name, namespace: signatureElement.namespace },
    limits: limits && allFields(limits),
    idAttributes: Array.isArray(idAttributes) ? [...idAttributes] : idAttributes,
  }
}
