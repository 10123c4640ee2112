import { type Element, XmlError } from '@xmlseal/xml-nodeset'

export type CodedError = Error & { readonly code: string }

export const invalid = (message: string): XmlError => new XmlError('ERR_INVALID_ARGUMENT', message)

export const xadesError = (message: string, element?: Element): XmlError =>
  new XmlError('ERR_XADES', message, element?.position)

export const isCoded = (error: unknown): error is CodedError =>
  typeof (error as CodedError | undefined)?.code === 'string' && typeof (error as Error).message === 'string'

/** For code that notes a fault and goes on. An error without a code is a bug, and is thrown on. */
export function coded(error: unknown): CodedError {
  if (isCoded(error)) return error
  throw error
}

/** For data that anyone can change: what cannot be read counts as absent. */
export function ifReadable<Value>(read: () => Value): Value | undefined {
  try {
    return read()
  } catch (error) {
    coded(error)
    return undefined
  }
}

export function checkCount(what: string, count: number, limit: number): void {
  if (count > limit) throw new XmlError('ERR_LIMIT', `There are too many ${what}: the limit is ${limit}.`)
}
