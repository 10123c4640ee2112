// The classes in `CanonicalizationAlgorithms`, for callers who use them on DOM nodes. When a signature names one of
// them, the engine's own transform runs instead.
import { C14N, C14N_WITH_COMMENTS, EXCLUSIVE_C14N, EXCLUSIVE_C14N_WITH_COMMENTS } from '@xmlseal/c14n'
import { DSIG_NAMESPACE, ENVELOPED_SIGNATURE } from '@xmlseal/transforms'
import { canonicalText } from '../dom/canonical-text.js'
import { childElements, elementsIn, prefixListIn, signatureValueOf } from '../dom/nodes.js'
import { fail, leftOut } from '../errors.js'
import type {
  CanonicalizationOrTransformationAlgorithm as Algorithm,
  CanonicalizationOrTransformationAlgorithmProcessOptions as ProcessOptions,
} from '../types.js'

/** The inner steps of xml-crypto's canonicalizers. The engine has no such steps for a subclass to call or to replace. */
const INNER_STEPS = ['attrCompare', 'nsCompare', 'renderAttrs', 'renderNs', 'renderComment', 'processInner']

abstract class Canonicalization {
  protected includeComments = false

  static {
    for (const name of INNER_STEPS) {
      const value = (): never => leftOut(`Calling ${name}() on a canonicalization`)
      Object.defineProperty(Canonicalization.prototype, name, { value, writable: true, configurable: true })
    }
  }

  protected refuseReplacedSteps(): void {
    const replaced = INNER_STEPS.find(
      (name) => Reflect.get(this, name) !== Reflect.get(Canonicalization.prototype, name),
    )
    if (replaced) leftOut(`Overriding ${replaced}() of a canonicalization`)
  }
}

/** Canonical XML 1.0. */
export class C14nCanonicalization extends Canonicalization implements Algorithm {
  /** The canonical form of a node. It inherits the namespaces in `options.ancestorNamespaces`. */
  process(node: Node, options?: ProcessOptions): string {
    this.refuseReplacedSteps()
    return canonicalText(node, this.includeComments ? C14N_WITH_COMMENTS : C14N, options ?? {})
  }

  getAlgorithmName(): string {
    return C14N
  }
}

/** Canonical XML 1.0 with comments. */
export class C14nCanonicalizationWithComments extends C14nCanonicalization {
  protected override includeComments = true

  override getAlgorithmName(): string {
    return C14N_WITH_COMMENTS
  }
}

/** The prefix list of a `SignedInfo` stands in its own `CanonicalizationMethod`. */
function prefixesFor(node: Node, given: string | readonly string[] | undefined): readonly string[] {
  const prefixes = (typeof given === 'string' ? given.split(' ') : (given ?? [])).filter(Boolean)
  return prefixes.length > 0 ? prefixes : prefixListIn(childElements(node, 'CanonicalizationMethod')[0])
}

/** Exclusive XML Canonicalization. */
export class ExclusiveCanonicalization extends Canonicalization implements Algorithm {
  /** The canonical form of a node. Prefixes in `options.inclusiveNamespacesPrefixList` are written even if unused. */
  process(node: Node, options?: ProcessOptions): string {
    this.refuseReplacedSteps()
    const algorithm = this.includeComments ? EXCLUSIVE_C14N_WITH_COMMENTS : EXCLUSIVE_C14N
    return canonicalText(node, algorithm, options ?? {}, prefixesFor(node, options?.inclusiveNamespacesPrefixList))
  }

  getAlgorithmName(): string {
    return EXCLUSIVE_C14N
  }
}

/** Exclusive XML Canonicalization with comments. */
export class ExclusiveCanonicalizationWithComments extends ExclusiveCanonicalization {
  protected override includeComments = true

  override getAlgorithmName(): string {
    return EXCLUSIVE_C14N_WITH_COMMENTS
  }
}

export const refuseCopiedSignature = (): never =>
  fail(
    'ERR_AMBIGUOUS_SIGNATURE',
    'Cannot validate a document which contains multiple Signature elements with the same SignatureValue, in order to prevent signature wrapping attack.',
  )

export const isSignature = ({ localName, namespaceURI }: Element): boolean =>
  localName === 'Signature' && namespaceURI === DSIG_NAMESPACE

export class EnvelopedSignature implements Algorithm {
  /** Takes `options.signatureNode`, or the copy that has its value, out of the node. Without one, it takes the first child. */
  process(node: Node, options?: ProcessOptions): Node {
    const own = options?.signatureNode
    const [signature, another] = own
      ? elementsIn(node).filter((each) => isSignature(each) && signatureValueOf(each) === signatureValueOf(own))
      : childElements(node, 'Signature').filter(isSignature).slice(0, 1)
    if (another) refuseCopiedSignature()
    signature?.parentNode?.removeChild(signature)
    return node
  }

  getAlgorithmName(): string {
    return ENVELOPED_SIGNATURE
  }
}
