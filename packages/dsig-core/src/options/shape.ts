// Checking the types of options before anything reads them, since a caller need not have a compiler.
import { isBytes, quote, XmlError } from '@xmlseal/xml-nodeset'
import { writtenNames } from './snapshot.js'

/** Throws unless the value fits. `name` is what the caller knows it as. */
export type Shape = (value: unknown, name: string) => void

export const invalid = (message: string): XmlError => new XmlError('ERR_INVALID_ARGUMENT', message)

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

export function shape(wanted: string, fits: (value: unknown) => boolean): Shape {
  return (value, name) => {
    if (!fits(value)) throw invalid(`The option ${name} must be ${wanted}.`)
  }
}

/** For a value that is judged where it is used. */
export const anything: Shape = () => {}
export const text: Shape = shape('a string', (value) => typeof value === 'string')
export const flag: Shape = shape('true or false', (value) => typeof value === 'boolean')
export const count: Shape = shape('a number, 0 or more', (value) => typeof value === 'number' && value >= 0)
export const bytes: Shape = shape('a Uint8Array', isBytes)
export const callback: Shape = shape('a function', (value) => typeof value === 'function')
export const textOrCallback: Shape = shape(
  'a string or a function',
  (value) => typeof value === 'string' || typeof value === 'function',
)

export function oneOf(...words: readonly string[]): Shape {
  return (value, name) => {
    if (words.includes(value as string)) return
    throw invalid(
      `The option ${name} must be one of ${words.join(', ')}${typeof value === 'string' ? `; not ${quote(value)}` : ''}.`,
    )
  }
}

export function textOr(other: Shape): Shape {
  return (value, name) => (typeof value === 'string' ? undefined : other(value, name))
}

export function listOf(item: Shape): Shape {
  return (value, name) => {
    if (!Array.isArray(value)) throw invalid(`The option ${name} must be a list.`)
    for (const [index, each] of value.entries()) item(each, `${name}[${index}]`)
  }
}

/** An object with any names. */
export function mapOf(item: Shape): Shape {
  return (value, name) => {
    if (!isRecord(value)) throw invalid(`The option ${name} must be an object.`)
    for (const key of writtenNames(value)) if (value[key] !== undefined) item(value[key], `${name}.${key}`)
  }
}

/** The fields that are given. Others are passed over, so that one set of options can serve several calls. */
export function checkFields(value: unknown, shapes: Readonly<Record<string, Shape>>, prefix = ''): void {
  if (!isRecord(value)) throw invalid(`The ${prefix ? `option ${prefix.slice(0, -1)}` : 'options'} must be an object.`)
  for (const name in shapes) if (value[name] !== undefined) shapes[name](value[name], prefix + name)
}

/** An object with no fields but these. A misspelt one would otherwise drop a requirement in silence. */
export function only(shapes: Readonly<Record<string, Shape>>): Shape {
  return (value, name) => {
    checkFields(value, shapes, `${name}.`)
    const stray = writtenNames(value as object).find((key) => !Object.hasOwn(shapes, key))
    if (stray !== undefined)
      throw invalid(`The option ${name} has no field ${quote(stray)}; it has ${Object.keys(shapes).join(', ')}.`)
  }
}
