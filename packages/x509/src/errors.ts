const CODES = [
  'ERR_INVALID_ARGUMENT',
  'ERR_KEY',
  'ERR_LIMIT',
  'ERR_NAME_MALFORMED',
  'ERR_NOT_ALLOWED',
  'ERR_REVOKED',
  'ERR_TIMESTAMP',
  'ERR_UNSUPPORTED',
  'ERR_UNTRUSTED',
] as const

export type ErrorCode = (typeof CODES)[number]

export class X509Error extends Error {
  override readonly name = 'X509Error'
  readonly code: ErrorCode

  constructor(code: ErrorCode, message: string, options?: ErrorOptions) {
    super(message, options)
    this.code = code
  }
}

/** Whether the error has one of this package's codes, as those of `@xmlseal/keys` mostly do too. */
export function isCoded(error: unknown): error is X509Error {
  return CODES.includes((error as X509Error | undefined)?.code as ErrorCode)
}

/** Runs a parser. Whatever it or the ASN.1 libraries throw on bad input comes out with this code and message. */
export function parsing<T>(code: ErrorCode, message: string, parse: () => T): T {
  try {
    return parse()
  } catch (cause) {
    throw isCoded(cause) ? cause : new X509Error(code, message, { cause })
  }
}

export function checkArgument(holds: unknown, message: string): asserts holds {
  if (!holds) throw new X509Error('ERR_INVALID_ARGUMENT', message)
}

/** `what` starts the sentence of the error. */
export function checkLimit(what: string, amount: number, limit: number, unit: string): void {
  if (amount > limit) throw new X509Error('ERR_LIMIT', `${what} has more than the limit of ${limit} ${unit}.`)
}

/** Also true of a valid date from another realm. */
export const isDate = (value: unknown): value is Date =>
  Object.prototype.toString.call(value) === '[object Date]' && !Number.isNaN((value as Date).getTime())
