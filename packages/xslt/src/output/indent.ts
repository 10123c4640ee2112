// XSLT leaves indent="yes" to the processor. This gives xsltproc's layout.
import { type Event, send } from './fragment.js'
import type { Receiver } from './result.js'

const DEEPEST_INDENT = 30

/** The start events of the elements that have text of their own. */
function withText(events: readonly Event[]): Set<Event | undefined> {
  const found = new Set<Event | undefined>()
  const open: Event[] = []
  for (const event of events) {
    if (event.type === 'start') open.push(event)
    else if (event.type === 'end') open.pop()
    else if (event.type === 'text') found.add(open.at(-1))
  }
  return found
}

/** Each child gets a line of its own, except anywhere inside an element that has text. */
export function sendIndented(events: readonly Event[], receiver: Receiver): void {
  const mixed = withText(events)
  const indenting: boolean[] = []
  events.forEach((event, i) => {
    const breaks = event.type === 'end' ? indenting.pop() && events[i - 1].type !== 'start' : indenting.at(-1)
    if (breaks) receiver.text(`\n${'  '.repeat(Math.min(indenting.length, DEEPEST_INDENT))}`, true)
    if (event.type === 'start') indenting.push((indenting.at(-1) ?? true) && !mixed.has(event))
    send(event, receiver)
  })
}
