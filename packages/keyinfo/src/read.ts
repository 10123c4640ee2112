// XML Signature 1.1 section 4.5. This runs before any signature is checked, so all of its work is bounded.
import { type Element, resolveLimits } from '@xmlseal/xml-nodeset'
import { createDeclarations, type Declarations } from './forms/declarations.js'
import { readDerEncodedKeyValue } from './forms/der-encoded-key-value.js'
import { readKey, readKeyValue } from './forms/key-value.js'
import { readPgpData } from './forms/pgp-data.js'
import { type Dereference, follow } from './forms/references.js'
import { readSpkiData } from './forms/spki-data.js'
import { addCertificate, readX509Data } from './forms/x509-data.js'
import type { KeyInfo } from './key-info.js'
import { KEY_INFO_LIMITS, type KeyInfoLimits } from './limits.js'
import { DSIG, DSIG11, invalid, isNamed, located, readerOf } from './syntax.js'

export interface ReadKeyInfoOptions {
  /**
   * Gets a `RetrievalMethod` or a `KeyInfoReference`, and gives the element that it points to or the bytes of a raw
   * certificate. Without it either one is `ERR_UNRESOLVED`.
   */
  readonly dereference?: Dereference
  readonly limits?: Partial<KeyInfoLimits>
}

type Form = (element: Element, found: Declarations) => unknown

const FORMS: readonly (readonly [namespace: string, localName: string, read: Form])[] = [
  [DSIG, 'X509Data', readX509Data],
  [DSIG, 'KeyValue', readKeyValue],
  [DSIG, 'KeyName', (element, found) => found.keyNames.push(readerOf(element).text())],
  [DSIG, 'PGPData', readPgpData],
  [DSIG, 'SPKIData', readSpkiData],
  [DSIG, 'MgmtData', (element, found) => found.mgmtData.push(readerOf(element).text())],
  [DSIG11, 'DEREncodedKeyValue', readDerEncodedKeyValue],
]

/**
 * Reads a `KeyInfo`, and all that it refers to. It says nothing of whether to trust what it finds.
 *
 * @throws `ERR_SIGNATURE_MALFORMED`, `ERR_KEY`, `ERR_UNSUPPORTED`, `ERR_UNRESOLVED`, `ERR_LIMIT`
 * @example
 * const { keyNames, certificates } = await readKeyInfo(element)
 */
export async function readKeyInfo(element: Element, options?: ReadKeyInfoOptions): Promise<KeyInfo> {
  if (element?.type !== 'element' || !isNamed(element, DSIG, 'KeyInfo'))
    throw invalid("readKeyInfo needs a KeyInfo element in XML Signature's namespace")
  const found = createDeclarations(resolveLimits(KEY_INFO_LIMITS, options?.limits))

  async function readChildren(keyInfo: Element): Promise<void> {
    for (const child of keyInfo.children) await readDeclaration(child)
  }

  async function readDeclaration(child: Element): Promise<unknown> {
    found.spend('keyInfoItems', child)
    if (!isNamed(child, DSIG, 'RetrievalMethod') && !isNamed(child, DSIG11, 'KeyInfoReference')) {
      // A RetrievalMethod may also point straight at what a KeyValue holds.
      const read = FORMS.find(([namespace, localName]) => isNamed(child, namespace, localName))?.[2] ?? readKey
      return located(child, () => read(child, found))
    }
    found.spend('keyInfoDereferences', child)
    const target = await follow(child, options?.dereference)
    if (!('type' in target)) return located(child, () => addCertificate(target, child, found))
    return isNamed(target, DSIG, 'KeyInfo') ? readChildren(target) : readDeclaration(target)
  }

  await readChildren(element)
  const { spend: _, ...lists } = found
  return { element, ...lists }
}
