// Engines keep some strings in forms that take far more memory than their characters do.

const ANYTHING = /^/

/** A string that grew by `+=` is a chain, at 32 bytes a link, until something like a regular expression reads it. */
export function flattened(text: string): string {
  ANYTHING.test(text)
  return text
}

/** A slice keeps alive the whole string that it was cut from. This copy does not. */
export const detached = (text: string): string => ` ${text}`.slice(1)

/** The one copy that the engine keeps of a property name. It is detached too, and is quick to compare. */
export function interned(text: string): string {
  const holder: Record<string, 0> = Object.create(null)
  holder[text] = 0
  return Object.keys(holder)[0]
}

/** Does what `replace` does with a function, without first collecting every match at over 100 bytes each. */
export function replaceEach(text: string, global: RegExp, replacement: (match: string[]) => string): string {
  let result = ''
  let copied = 0
  for (const match of text.matchAll(global)) {
    result += text.slice(copied, match.index) + replacement(match)
    copied = match.index + match[0].length
  }
  return flattened(result + text.slice(copied))
}
