/** A place in a document's text. Both numbers start at 1. */
export interface Position {
  readonly line: number
  readonly column: number
}

/** An error with a stable `code`, and the place in the document where there is one. */
export class XmlError extends Error {
  readonly code: `ERR_${string}`
  declare readonly line?: number
  declare readonly column?: number

  constructor(code: `ERR_${string}`, message: string, position?: Position, options?: { cause?: unknown }) {
    super(position ? `${message} (line ${position.line}, column ${position.column})` : message, options)
    this.name = 'XmlError'
    this.code = code
    if (position) Object.assign(this, { line: position.line, column: position.column })
  }
}

/** Throws an error that points at what is being read. */
export type Refuse = (message: string, code?: `ERR_${string}`) => never

/** This is a string, since an engine builds the character classes of a literal when it loads the file. */
const INVISIBLE = '[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}]'

/** Quotes a document's text for a message. It is cut short, and has nothing that a terminal or a log would act on. */
export function quote(text: string): string {
  const shown = text.length > 120 ? `${text.slice(0, 117)}...` : text
  if (!/[^ -~]/.test(shown)) return `"${shown}"`
  return `"${shown.replace(new RegExp(INVISIBLE, 'gu'), (char) => `\\u{${char.codePointAt(0)?.toString(16)}}`)}"`
}
