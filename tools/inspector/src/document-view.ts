// The document, with each part marked.
import { element, scrolling } from './dom.js'
import type { Inspection } from './inspect.js'
import type { Mark } from './marks.js'
import { piecesOf } from './pieces.js'

const MOST_PIECES = 30_000
const MOST_CHARACTERS = 1_000_000

/** Signed content can stand inside a Signature, as it does in some attacks, so the button says when it hides any. */
function foldButton(content: HTMLElement): HTMLElement {
  const button = Object.assign(element('button.fold'), { type: 'button' })
  const holdsSigned = content.querySelector('.signed, .transformed, .failing') !== null
  const show = (isOpen: boolean): void => {
    content.hidden = !isOpen
    button.ariaExpanded = String(isOpen)
    button.textContent = isOpen
      ? 'Hide the signature'
      : `Show the signature${holdsSigned ? ' and the content that it holds' : ''}`
  }
  button.addEventListener('click', () => show(button.ariaExpanded === 'false'))
  show(false)
  return button
}

export function documentView(marked: NonNullable<Inspection['marked']>, inspection: Inspection): HTMLElement {
  const isAnonymous = inspection.keySource === 'embedded'
  const labels: Record<Mark, string> = {
    signed: isAnonymous ? 'Signed by an unknown key' : 'Signed',
    transformed: 'Signed only as transformed: see the digested octets',
    failing: 'Under a refused signature',
    unsigned: 'Not signed',
  }
  const listing = element('pre.listing')
  const folds: HTMLElement[] = []
  let parent = listing
  const used = new Set<string>()
  let run: HTMLElement | undefined
  let previous: Mark | undefined
  let [pieces, characters] = [0, 0]
  for (const { kind, text, mark } of piecesOf(marked.document, marked.marks)) {
    if (++pieces > MOST_PIECES || characters > MOST_CHARACTERS) break
    if (kind === 'fold-start') {
      parent = parent.appendChild(element('span'))
      folds.push(parent)
    } else if (kind === 'fold-end') parent = parent.parentElement ?? listing
    if (mark && (mark !== previous || parent.lastChild !== run)) {
      run = element(`span.mark.${mark}${mark === previous ? '' : '.change'}`)
      parent.append(Object.assign(run, { title: labels[mark] }))
      used.add(mark)
      previous = mark
    }
    if (mark) run?.append(element(`span.${kind}`, text.slice(0, MOST_CHARACTERS - characters)))
    else parent.append(text)
    characters += text.length
  }
  for (const content of folds) content.before(foldButton(content))

  const legend = Object.entries(labels)
    .filter(([mark]) => used.has(mark))
    .map(([mark, label]) => element('li', element(`span.mark.${mark}`, label)))
  const isCut = pieces > MOST_PIECES || characters > MOST_CHARACTERS
  return element(
    `section.card.document${isAnonymous ? '.anonymous' : ''}`,
    element('header', element('h2', 'Document'), element('ul.legend', ...legend)),
    isCut && element('p.note', 'Only the beginning is shown. The verdict is about the whole document.'),
    scrolling('The document, marked', listing),
  )
}
