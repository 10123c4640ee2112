import { type Element, XmlError } from '@xmlseal/xml-nodeset'
import type { KeyInfo, UnreadableDeclaration } from '../key-info.js'
import { COUNTED, KEY_INFO_LIMITS, type KeyInfoLimits } from '../limits.js'
import { located, StrayCharacterError } from '../syntax.js'

type Lists = { [Name in Exclude<keyof KeyInfo, 'element' | 'unreadable'>]: KeyInfo[Name][number][] }

/** What has been read of one `KeyInfo` so far, and what that has cost. */
export interface Declarations extends Lists {
  /** Undefined when a declaration that cannot be read is an error. */
  readonly unreadable: UnreadableDeclaration[] | undefined
  spend(limit: keyof KeyInfoLimits, element: Element): void
  /** Call it before a bare key is imported, which takes up to a millisecond for a compressed point. */
  spendKey(element: Element): void
  /** Takes the error that reading `element` gave, and either lists it as unreadable or throws it. */
  fail(element: Element, cause: unknown): void
}

/** These are not faults of one declaration, so they always end the reading. */
const FATAL = ['ERR_LIMIT', 'ERR_INVALID_ARGUMENT']

export function createDeclarations(limits: KeyInfoLimits, skipUnreadable: boolean): Declarations {
  const left = { ...limits }
  let keys = 0
  const unreadable: UnreadableDeclaration[] | undefined = skipUnreadable ? [] : undefined
  return {
    keyNames: [],
    keys: [],
    certificates: [],
    crls: [],
    hints: [],
    pgp: [],
    spki: [],
    mgmtData: [],
    unknown: [],
    unreadable,
    spend(limit, element) {
      if (--left[limit] >= 0) return
      throw new XmlError(
        'ERR_LIMIT',
        `KeyInfo ${COUNTED[limit]}: the limit is ${limits[limit]}. If the document is genuine, raise limits.${limit}.`,
        element.position,
      )
    },
    spendKey(element) {
      // In a strict reading only keyInfoItems bounds the keys.
      if (!unreadable || ++keys <= Math.max(limits.certificates, KEY_INFO_LIMITS.certificates)) return
      const message = 'KeyInfo has too many keys. If the document is genuine, raise limits.certificates.'
      throw new XmlError('ERR_LIMIT', message, element.position)
    },
    fail(element, cause) {
      const error = located(element, cause)
      if (!unreadable || !(error instanceof XmlError)) throw error
      if (FATAL.includes(error.code) || error instanceof StrayCharacterError) throw error
      unreadable.push({ element, error })
    },
  }
}
