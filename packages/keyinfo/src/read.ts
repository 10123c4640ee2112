// XML Signature 1.1 section 4.5. This runs before any signature is checked, so all of its work is bounded.
import { runAsync, type Steps } from '@xmlseal/digest/internal'
import { type Element, isBytes, resolveLimits } from '@xmlseal/xml-nodeset'
import { refuseNearMisses } from '@xmlseal/xml-nodeset/internal'
import { createDeclarations, type Declarations } from './forms/declarations.js'
import { readDerEncodedKeyValue } from './forms/der-encoded-key-value.js'
import { readKey, readKeyValue } from './forms/key-value.js'
import { readPgpData } from './forms/pgp-data.js'
import { type Dereference, follow } from './forms/references.js'
import { readSpkiData } from './forms/spki-data.js'
import { addCertificate, readX509Data } from './forms/x509-data.js'
import type { KeyInfo } from './key-info.js'
import { KEY_INFO_LIMITS, type KeyInfoLimits } from './limits.js'
import { DSIG, DSIG11, invalid, isNamed, readerOf } from './syntax.js'

/** The options of {@link readKeyInfo}. */
export interface ReadKeyInfoOptions {
  /**
   * Gets a `RetrievalMethod` or a `KeyInfoReference`, and returns the element that it points to or the bytes of a raw
   * certificate. Without this function, either element is `ERR_UNRESOLVED`.
   */
  readonly dereference?: Dereference
  /**
   * Reads as `verify` does: a declaration that is garbled or cannot be followed is listed in `unreadable`, instead of
   * being an error. Passing a limit is still an error, and so is a key or a certificate that is not valid base64.
   */
  readonly skipUnreadable?: boolean
  readonly limits?: Partial<KeyInfoLimits>
}

/** Importing a key may have to wait, so the forms that hold one return steps. */
type Form = (element: Element, found: Declarations) => Steps<void> | undefined

const FORMS: readonly (readonly [namespace: string, localName: string, read: Form])[] = [
  [DSIG, 'X509Data', (element, found) => void readX509Data(element, found)],
  [DSIG, 'KeyValue', readKeyValue],
  [DSIG, 'KeyName', (element, found) => void found.keyNames.push(readerOf(element).text())],
  [DSIG, 'PGPData', readPgpData],
  [DSIG, 'SPKIData', readSpkiData],
  [DSIG, 'MgmtData', (element, found) => void found.mgmtData.push(readerOf(element).text())],
  [DSIG11, 'DEREncodedKeyValue', readDerEncodedKeyValue],
]

export function* readKeyInfoSteps(element: Element, options?: ReadKeyInfoOptions): Steps<KeyInfo> {
  if (element?.type !== 'element' || !isNamed(element, DSIG, 'KeyInfo'))
    throw invalid("The first argument of readKeyInfo must be a KeyInfo element in XML Signature's namespace.")
  refuseNearMisses(options, ['limits'])
  const { dereference, limits, skipUnreadable } = options ?? {}
  const found = createDeclarations(resolveLimits(KEY_INFO_LIMITS, limits), skipUnreadable === true)

  function* readDeclarations(elements: readonly Element[]): Steps<void> {
    for (const child of elements) {
      found.spend('keyInfoItems', child)
      const isPointer = isNamed(child, DSIG, 'RetrievalMethod') || isNamed(child, DSIG11, 'KeyInfoReference')
      try {
        yield* isPointer ? readTarget(child) : readForm(child)
      } catch (error) {
        // What the caller's own dereference function throws is passed on as it is.
        if (isPointer && !skipUnreadable) throw error
        found.fail(child, error)
      }
    }
  }

  function* readForm(child: Element): Steps<void> {
    // A RetrievalMethod may also point straight at what a KeyValue holds.
    const read = FORMS.find(([namespace, localName]) => isNamed(child, namespace, localName))?.[2] ?? readKey
    yield* read(child, found) ?? []
  }

  function* readTarget(pointer: Element): Steps<void> {
    found.spend('keyInfoDereferences', pointer)
    const target = yield* follow(pointer, dereference)
    if (!isBytes(target)) return yield* readDeclarations(isNamed(target, DSIG, 'KeyInfo') ? target.children : [target])
    try {
      addCertificate(new Uint8Array(target), pointer, found)
    } catch (error) {
      found.fail(pointer, error)
    }
  }

  yield* readDeclarations(element.children)
  const { spend: _spend, spendKey: _spendKey, fail: _fail, unreadable, ...lists } = found
  return unreadable ? { element, ...lists, unreadable } : { element, ...lists }
}

/**
 * Reads a `KeyInfo`, and all that it refers to. The result says nothing about whether to trust what was found.
 *
 * @throws `ERR_SIGNATURE_MALFORMED`, `ERR_KEY`, `ERR_UNSUPPORTED`, `ERR_UNRESOLVED`, `ERR_LIMIT`
 * @example
 * const { keyNames, certificates } = await readKeyInfo(element)
 */
export async function readKeyInfo(element: Element, options?: ReadKeyInfoOptions): Promise<KeyInfo> {
  return runAsync(readKeyInfoSteps(element, options))
}
