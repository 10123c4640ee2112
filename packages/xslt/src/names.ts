import { isNCName, type QName } from '@xmlseal/xml-nodeset'
import type { WorkBudget } from '@xmlseal/xpath'

export const XSLT_NAMESPACE = 'http://www.w3.org/1999/XSL/Transform'

export type Name = Omit<QName, 'name'>

/** Prefix to URI. `xmlns=""` is the empty prefix with the empty URI. */
export type Namespaces = ReadonlyMap<string, string>

export const NO_NAMESPACES: Namespaces = new Map()

/** `name` or `{uri}name`, as `@xmlseal/xpath` spells variables and functions. */
export function expanded({ namespaceURI, localName }: Omit<Name, 'prefix'>, budget: WorkBudget): string {
  budget.spend(1 + (namespaceURI.length + localName.length) / 32)
  return namespaceURI === '' ? localName : `{${namespaceURI}}${localName}`
}

/** Gives undefined if the text is not a QName. */
export function splitName(text: string): [prefix: string, localName: string] | undefined {
  const colon = text.indexOf(':')
  const prefix = text.slice(0, Math.max(colon, 0))
  const localName = text.slice(colon + 1)
  return isNCName(localName) && (colon < 0 || isNCName(prefix)) ? [prefix, localName] : undefined
}

export const tokens = (list: string | undefined): string[] => list?.match(/[^ \t\n\r]+/g) ?? []

export const isBlank = (text: string): boolean => !/[^ \t\n\r]/.test(text)
