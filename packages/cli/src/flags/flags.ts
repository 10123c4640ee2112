// A command's flags are one table, from which both the parser and the help are made.
import { parseArgs } from 'node:util'
import { UsageError } from '../failure.js'
import { print } from '../io/descriptors.js'

/** Takes the arguments after the command's name, and gives the exit status. */
export type Command = (args: string[]) => Promise<number>

interface Flag {
  /** What the help calls its value. A flag without one is a switch. */
  readonly value?: string
  readonly many?: true
  readonly short?: string
  readonly help: string
}

export type Flags = Readonly<Record<string, Flag>>

export type Values<Table extends Flags> = {
  readonly [Name in keyof Table]?: Table[Name] extends { many: true }
    ? string[]
    : Table[Name] extends { value: string }
      ? string
      : boolean
}

interface Definition<Table extends Flags> {
  readonly usage: string
  readonly about: string
  readonly flags: Table
  readonly examples: readonly string[]
  run(files: string[], values: Values<Table>): Promise<number>
}

const HELP_WIDTH = 100
const FLAG_WIDTH = 28

function wrap(text: string, width: number): string[] {
  return [...text.matchAll(new RegExp(`\\S(?:.{0,${width - 2}}\\S)?(?= |$)|\\S+`, 'g'))].map(([line]) => line)
}

function flagLines(name: string, { value, many, short, help }: Flag): string[] {
  const flag = `${short ? `-${short}, ` : ''}--${name}${value ? ` ${value}` : ''}${many ? '...' : ''}`
  return wrap(help, HELP_WIDTH - FLAG_WIDTH - 3).map((line, at) => `  ${(at ? '' : flag).padEnd(FLAG_WIDTH)} ${line}`)
}

function helpOf({ usage, about, flags, examples }: Definition<Flags>): string {
  const sections = [
    [`Usage: xmlseal ${usage}`],
    wrap(about, HELP_WIDTH),
    ['Examples:', ...examples.map((example) => `  xmlseal ${example}`)],
    ['Flags (those with ... may be repeated):', ...Object.entries(flags).flatMap((entry) => flagLines(...entry))],
  ]
  return `${sections.map((lines) => lines.join('\n')).join('\n\n')}\n`
}

function unknownFlag(flag: string, command: string): UsageError {
  if (/^--(pass(phrase|word)?|secret)$/.test(flag))
    return new UsageError(
      `${flag} would show its value to other users in the process list. Give a passphrase with --passphrase-file or XMLSEAL_PASSPHRASE, and a secret with --secret-file or XMLSEAL_SECRET.`,
    )
  return new UsageError(`The ${command} command has no flag ${flag}. Run "xmlseal ${command} --help" to see its flags.`)
}

function parse(args: string[], flags: Flags, command: string): { files: string[]; values: Values<Flags> } {
  const options = Object.fromEntries(
    Object.entries(flags).map(([name, { value, many = false, short }]) => [
      name,
      { type: value ? ('string' as const) : ('boolean' as const), multiple: many, ...(short && { short }) },
    ]),
  )
  const { values, positionals, tokens } = parseArgs({ args, options, strict: false, tokens: true })
  const seen = new Set<string>()
  for (const token of tokens) {
    if (token.kind !== 'option') continue
    const { name, rawName, value, inlineValue } = token
    if (!Object.hasOwn(flags, name)) throw unknownFlag(rawName, command)
    const flag = flags[name]
    if (flag.value && (value === undefined || (!inlineValue && value.startsWith('--'))))
      throw new UsageError(`${rawName} needs a value: write ${rawName} ${flag.value}.`)
    if (!flag.value && value !== undefined) throw new UsageError(`${rawName} takes no value.`)
    if (flag.value && !flag.many && seen.has(name)) throw new UsageError(`${rawName} may be given only once.`)
    seen.add(name)
  }
  return { files: positionals, values: values as Values<Flags> }
}

export function defineCommand<const Table extends Flags>(definition: Definition<Table>): Command {
  return async (args) => {
    const flags = { ...definition.flags, help: { short: 'h', help: 'Show this text.' } }
    const { files, values } = parse(args, flags, definition.usage.split(' ')[0])
    if (!values.help) return definition.run(files, values as Values<Table>)
    print(helpOf(definition))
    return 0
  }
}

export function onlyFile(files: readonly string[]): string {
  if (files.length === 1) return files[0]
  throw new UsageError(
    files.length === 0
      ? 'Name a file, or give - to read standard input.'
      : `This command takes one file, but ${files.length} were named.`,
  )
}

export function wholeNumber(flag: string, text: string): number {
  if (/^\d{1,15}$/.test(text)) return Number(text)
  throw new UsageError(`${flag} takes a whole number, not "${text}".`)
}

export const optionalNumber = (flag: string, text: string | undefined): number | undefined =>
  text === undefined ? undefined : wholeNumber(flag, text)

/** Splits `NAME=VALUE` at the first "=", or at the last where the name is a URI, which may hold one. */
export function pair(flag: string, text: string, at: 'first' | 'last' = 'first'): [string, string] {
  const equals = at === 'first' ? text.indexOf('=') : text.lastIndexOf('=')
  if (equals >= 0) return [text.slice(0, equals), text.slice(equals + 1)]
  throw new UsageError(`${flag} takes two parts with "=" between them, not "${text}".`)
}

/** The words of a flag that may be repeated, or hold a list with commas or spaces. */
export const words = (lists: string | readonly string[] = []): string[] =>
  [lists].flat().flatMap((list) => list.split(/[\s,]+/).filter(Boolean))

export function oneOf<Word extends string>(flag: string, word: string, choices: readonly Word[]): Word {
  if (choices.includes(word as Word)) return word as Word
  throw new UsageError(`${flag} takes one of ${choices.join(', ')}. It does not take "${word}".`)
}
