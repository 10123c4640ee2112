// What a signer may have signed in place of the canonical SignedInfo.
import { digest, digestMethod, SHA256 } from '@xmlseal/digest'
import { encodeBase64 } from '@xmlseal/xml-nodeset'
import type { SigningMethods } from '../../options/policy.js'
import type { SignatureSyntax } from '../../syntax/signature.js'
import { digestInHex } from '../../verify/digest-value.js'
import { canonicalizationTrials, type Subtree, writeSubtree } from '../causes/canonicalization.js'
import { envelopeTrials } from '../causes/envelope.js'
import { sourceTextTrials } from '../causes/scope.js'
import type { Context } from '../context.js'
import type { Trial } from '../search/trial.js'

const FEW_REFERENCES = 8

export const OTHER_DATA = 'The signer must sign the canonical SignedInfo itself.'

/** SignedInfo with the digests that are now in hex as base64 of their bytes. */
function withPlainDigests({ references }: SignatureSyntax, octets: Uint8Array): string | undefined {
  const text = new TextDecoder().decode(octets)
  const plain = references.slice(0, FEW_REFERENCES).reduce((result, reference) => {
    const value = digestInHex(reference, digestMethod(reference.digestMethod))
    return value ? result.replace(encodeBase64(reference.digestValue), encodeBase64(value)) : result
  }, text)
  return plain === text ? undefined : plain
}

export function* signedInfoTrials(
  signature: SignatureSyntax,
  { canonicalization, method }: SigningMethods,
  octets: Uint8Array,
  { options }: Context,
): Generator<Trial> {
  const { signedInfo: root, element, references } = signature
  const { relativeNamespaces } = options
  const subtree: Subtree = { root, without: [], comments: true, method: canonicalization, relativeNamespaces }
  yield* canonicalizationTrials(subtree)
  yield* envelopeTrials(root, element, options, (copy, out) => writeSubtree({ ...subtree, root: copy }, out))
  yield* sourceTextTrials(root, element)
  yield {
    cause: 'hex-digest',
    how: 'when the digests in SignedInfo are not written in hex',
    frequency: 'rare',
    rankAs: 'not-canonical',
    cost: 0.02 * octets.length,
    write(out) {
      const text = withPlainDigests(signature, octets)
      return text !== undefined && out.text(text)
    },
  }

  const otherData = (how: string, write: Trial['write']): Trial => ({
    cause: 'signed-data',
    how,
    note: OTHER_DATA,
    frequency: 'occasional',
    write,
  })
  yield otherData('the digest of SignedInfo, hashed a second time', async (out) =>
    out.copy(await digest(method.hash ?? SHA256, octets)),
  )
  yield otherData('an empty input', () => true)
  for (const [at, { digestValue }] of references.slice(0, 2).entries()) {
    yield otherData(`the digest in reference ${at}`, (out) => out.copy(digestValue))
    yield otherData(`the base64 text of the digest in reference ${at}`, (out) => out.text(encodeBase64(digestValue)))
  }
}
