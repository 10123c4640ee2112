export class KeyError extends Error {
  override readonly name = 'KeyError'

  constructor(
    readonly code: string,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options)
  }
}

export const badKey = (message: string, cause?: unknown): KeyError =>
  new KeyError('ERR_KEY', message, cause ? { cause } : undefined)

export const unsupported = (message: string): KeyError => new KeyError('ERR_UNSUPPORTED', message)

export const malformedSignature = (message: string): KeyError => new KeyError('ERR_SIGNATURE_MALFORMED', message)

/** For an algorithm that this package knows and the runtime lacks. */
export function unavailable(algorithm: string, runtime: string, cause?: unknown): KeyError {
  const message = `${algorithm} is not available in ${runtime}. Use another algorithm or another runtime.`
  return new KeyError('ERR_UNSUPPORTED', message, cause ? { cause } : undefined)
}

export const notForSignatures = (): KeyError =>
  badKey('The key is marked for encryption, so it cannot verify a signature. Pass the signing key.')
