import type { Position } from '../errors.js'

export const START: Position = { line: 1, column: 1 }

function count(text: string, part: string): number {
  let found = 0
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + 1)) found++
  return found
}

/** The position after `text`, which begins at `from` and follows the character `previous`, or '' at the start. */
export function advance(from: Position, text: string, previous: string): Position {
  // Neither a byte order mark nor the second half of a CRLF takes up room.
  const hidden = (previous === '' && text.startsWith('\uFEFF')) || (previous === '\r' && text.startsWith('\n'))
  const shown = hidden ? text.slice(1) : text
  const returns = count(shown, '\r')
  const lines = count(shown, '\n') + (returns && returns - count(shown, '\r\n'))
  if (lines === 0) return { line: from.line, column: from.column + shown.length }
  const lastBreak = Math.max(shown.lastIndexOf('\n'), returns ? shown.lastIndexOf('\r') : -1)
  return { line: from.line + lines, column: shown.length - lastBreak }
}

const CHECKPOINT_GAP = 512

/** Turns offsets in `source` into positions. In whatever order it is asked, it reads the source about once. */
export function locator(source: string): (offset: number) => Position {
  const checkpoints = [START]
  const fromCheckpoint = (index: number, offset: number): Position => {
    const start = index * CHECKPOINT_GAP
    return advance(checkpoints[index], source.slice(start, offset), source.charAt(start - 1))
  }
  return (offset) => {
    const nearest = Math.floor(offset / CHECKPOINT_GAP)
    for (let next = checkpoints.length; next <= nearest; next++)
      checkpoints.push(fromCheckpoint(next - 1, next * CHECKPOINT_GAP))
    return fromCheckpoint(nearest, offset)
  }
}
