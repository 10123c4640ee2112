// What is shown to a person. A document's text must not be able to move the cursor, or to fake a line of ours.
import { printMessage } from './descriptors.js'

const ACTIVE = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu
const NAMED: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' }

export const printable = (text: string): string =>
  /[^ -~]/.test(text)
    ? text.replace(ACTIVE, (char) => NAMED[char] ?? `\\u{${char.codePointAt(0)?.toString(16)}}`)
    : text

export const asLines = (lines: readonly string[]): string => lines.map((line) => `${printable(line)}\n`).join('')

/** Writes one line of JSON. Bytes are base64, and a bigint is a decimal string. */
export function asJson(value: unknown): string {
  const json = JSON.stringify(value, function (this: Record<string, unknown>, name, converted) {
    const item = this[name]
    if (item instanceof Uint8Array) return Buffer.from(item.buffer, item.byteOffset, item.length).toString('base64')
    return typeof item === 'bigint' ? String(item) : converted
  })
  const asEscapes = (char: string): string =>
    char.replace(/[\s\S]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)
  return `${json.replace(ACTIVE, asEscapes)}\n`
}

const QUIET_MS = 500
const REDRAW_MS = 100

/** A line on standard error, shown only on a terminal, and only once the work has lasted a while. */
export class Progress {
  private drawAt = Date.now() + QUIET_MS
  private isDrawn = false

  show(line: () => string): void {
    if (Date.now() < this.drawAt || !process.stderr.isTTY) return
    this.drawAt = Date.now() + REDRAW_MS
    this.isDrawn = true
    printMessage(`\r${printable(line()).slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`)
  }

  clear(): void {
    if (this.isDrawn) printMessage('\r\x1b[K')
    this.isDrawn = false
  }
}
