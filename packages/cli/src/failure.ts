// Errors, as the command reports them: with flags in place of the library's options, and an exit status.
import { inTermsOfFlags } from './text/flag-wording.js'

export class UsageError extends Error {
  constructor(
    message: string,
    readonly code: `ERR_${string}` = 'ERR_USAGE',
  ) {
    super(message)
  }
}

export interface Failure {
  readonly code: string
  readonly message: string
  readonly line?: number
  readonly column?: number
  readonly status: 1 | 2
}

export function describeFailure(error: unknown): Failure {
  const { code, message = String(error), line, column } = Object(error) as Partial<Failure>
  const isCoded = typeof code === 'string' && code.startsWith('ERR_')
  const isUsage = error instanceof UsageError || code === 'ERR_INVALID_ARGUMENT' || !isCoded
  return {
    code: isCoded ? code : typeof code === 'string' ? 'ERR_FILE' : 'ERR_INTERNAL',
    message: inTermsOfFlags(message),
    line,
    column,
    status: isUsage ? 2 : 1,
  }
}

/** A fault in a key or certificate that the user named is theirs, not the document's. */
export async function asUsage<Result>(what: string, action: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await action()
  } catch (error) {
    if (error instanceof UsageError) throw error
    const { code, message } = describeFailure(error)
    throw new UsageError(`${what}: ${message}`, code as `ERR_${string}`)
  }
}
