#!/usr/bin/env node
// The command's entry: it picks a subcommand, and turns every failure into a message and an exit status.
import manifest from '../package.json' with { type: 'json' }
import { describeFailure, UsageError } from './failure.js'
import type { Command } from './flags/flags.js'
import { print, printMessage } from './io/descriptors.js'
import { printable } from './io/terminal.js'

const COMMANDS: Record<string, () => Promise<{ command: Command }>> = {
  sign: () => import('./commands/sign.js'),
  verify: () => import('./commands/verify.js'),
  c14n: () => import('./commands/c14n.js'),
  explain: () => import('./commands/explain.js'),
  extend: () => import('./commands/extend.js'),
  keygen: () => import('./commands/keygen.js'),
}

const HELP = `Usage: xmlseal COMMAND [FILE] [FLAGS]

  sign      Sign a document.
  verify    Check a signature, and say who signed which parts.
  explain   Say why a signature fails.
  extend    Add timestamps and validation data to a XAdES signature.
  c14n      Write the canonical form of a document.
  keygen    Make a key and a self-signed certificate.

Examples:
  xmlseal keygen
  xmlseal sign invoice.xml --key key.pem --cert cert.pem --output signed.xml
  xmlseal verify signed.xml --key cert.pem

Run "xmlseal COMMAND --help" to see a command's flags. Give - as the FILE to read standard input.
The exit status is 0 when the signature is valid or the work is done, 1 when the document is
refused, and 2 when the usage is wrong or a file cannot be read or written.
`

async function main([name, ...args]: string[]): Promise<number> {
  if (name === 'help' && args.length > 0) return main([args[0], '--help'])
  if (name === '--help' || name === '-h' || name === 'help' || name === '--version') {
    print(name === '--version' ? `${manifest.version}\n` : HELP)
    return 0
  }
  if (name === undefined) {
    printMessage(HELP)
    return 2
  }
  if (!Object.hasOwn(COMMANDS, name))
    throw new UsageError(`There is no command "${name}". The commands are ${Object.keys(COMMANDS).join(', ')}.`)
  return (await COMMANDS[name]()).command(args)
}

function fail(error: unknown): void {
  const { code, message, status } = describeFailure(error)
  printMessage(`xmlseal: ${printable(message)} [${code}]\n`)
  process.exitCode = status
}

main(process.argv.slice(2)).then((status) => {
  process.exitCode = status
}, fail)
