import { type Element, XmlError } from '@xmlseal/xml-nodeset'
import type { KeyInfo } from '../key-info.js'
import { COUNTED, type KeyInfoLimits } from '../limits.js'

type Lists = { [Name in Exclude<keyof KeyInfo, 'element'>]: KeyInfo[Name][number][] }

/** What has been read of one `KeyInfo` so far, and what that has cost. */
export interface Declarations extends Lists {
  spend(limit: keyof KeyInfoLimits, element: Element): void
}

export function createDeclarations(limits: KeyInfoLimits): Declarations {
  const left = { ...limits }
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
    spend(limit, element) {
      if (--left[limit] >= 0) return
      throw new XmlError(
        'ERR_LIMIT',
        `KeyInfo ${COUNTED[limit]}: the limit is ${limits[limit]}; raise limits.${limit} if the document is genuine`,
        element.position,
      )
    },
  }
}
