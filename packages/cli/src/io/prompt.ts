// Asking at the terminal for something that must not be shown.
import { openSync } from 'node:fs'
import { createInterface } from 'node:readline'
import { isatty, ReadStream } from 'node:tty'
import { printMessage } from './descriptors.js'
import { printable } from './terminal.js'

/** Standard input may carry the document. The terminal is then opened by name, if someone is watching the messages. */
function openTerminal(): ReadStream | undefined {
  if (isatty(0)) return process.stdin
  try {
    return isatty(2) ? new ReadStream(openSync('/dev/tty', 'r')) : undefined
  } catch {
    return undefined
  }
}

/** Gives `undefined` when there is no terminal, or when the user ends the input without an answer. */
export async function askHidden(question: string): Promise<string | undefined> {
  const input = openTerminal()
  if (!input) return undefined
  // With no output, readline edits the line as usual and echoes nothing.
  const lines = createInterface({ input, terminal: true, historySize: 0 })
  printMessage(printable(question))
  const answer = await new Promise<string | undefined>((resolve) => {
    lines.once('line', resolve).once('close', () => resolve(undefined))
    lines.once('SIGINT', () => {
      lines.close()
      printMessage('\n')
      process.kill(process.pid, 'SIGINT')
    })
  })
  lines.close()
  if (input !== process.stdin) input.destroy()
  printMessage('\n')
  return answer
}
