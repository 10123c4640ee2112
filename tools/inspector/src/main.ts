// The form: text, files and choices in; a new inspection out after each change.

import type { Input } from '../../../packages/cli/src/io/unwrap.js'
import { diagnosisView } from './diagnosis-view.js'
import { documentView } from './document-view.js'
import { byId, element } from './dom.js'
import { checkSize, inspect, problemOf } from './inspect.js'
import { count, visible } from './text.js'
import { refusalView, verdictView } from './verdict-view.js'

/** Put in by the build. */
declare const EXAMPLE: { readonly xml: string; readonly pem: string }

const TYPING_PAUSE_MS = 150

const isTyping = (event: Event): boolean => !/^insertFrom(Paste|Drop)/.test((event as InputEvent).inputType)

/** Typed text or a file. A file stays bytes, since a text area would change its encoding. */
class Field {
  private readonly area: HTMLTextAreaElement
  private readonly hint: string
  private file: File | undefined

  constructor(id: string) {
    this.area = byId(id)
    this.hint = this.area.placeholder
    this.area.addEventListener('input', (event) => this.choose(undefined, isTyping(event)))
    const picker = byId<HTMLInputElement>(`${id}-file`)
    byId(`${id}-open`).addEventListener('click', () => picker.click())
    picker.addEventListener('change', () => {
      if (picker.files?.[0]) this.set(picker.files[0])
      picker.value = ''
    })
    byId(`${id}-clear`).addEventListener('click', () => {
      this.set('')
      this.area.focus()
    })
  }

  set(content: File | string): void {
    this.area.value = typeof content === 'string' ? content : ''
    this.choose(typeof content === 'string' ? undefined : content)
  }

  private choose(file: File | undefined, keepsView = false): void {
    this.file = file
    this.area.placeholder = file ? `${visible(file.name)}\n${count(file.size, 'byte')}` : this.hint
    this.area.classList.toggle('holds-file', file !== undefined)
    refresh(keepsView)
  }

  async read(): Promise<Input | undefined> {
    if (!this.file) return this.area.value.trim() === '' ? undefined : this.area.value
    checkSize(this.file.size)
    return new Uint8Array(await this.file.arrayBuffer())
  }
}

const [documentField, certificateField] = [new Field('document'), new Field('certificate')]
const [verdict, details, welcome] = ['verdict', 'details', 'welcome'].map(byId)
const isChecked = (id: string): boolean => byId<HTMLInputElement>(id).checked
const ALLOWANCES = ['legacy', 'broken', 'dtd', 'relative-namespaces', 'retrieval-method', 'xslt'] as const

/** The verdict, then the rest. Nothing while there is no document. */
async function views(): Promise<HTMLElement[]> {
  const document = await documentField.read()
  if (document === undefined) return []
  const inspection = await inspect({
    document,
    certificate: await certificateField.read(),
    isAuthority: isChecked('authority'),
    allow: ALLOWANCES.filter(isChecked),
  })
  const { report, marked } = inspection
  return [
    verdictView(inspection),
    ...(report ? [diagnosisView(report, inspection)] : []),
    ...(marked ? [documentView(marked, inspection)] : []),
  ]
}

let latest: ReturnType<typeof setTimeout> | undefined

/** A verdict never stays beside an input that it is not about. It is scrolled into view unless someone is typing. */
function refresh(keepsView = false): void {
  clearTimeout(latest)
  verdict.replaceChildren(element('p.working', 'Checking…'))
  details.replaceChildren()
  welcome.hidden = true
  const own = setTimeout(async () => {
    const all = await views().catch((error) => [refusalView(problemOf(error))])
    if (own !== latest) return
    verdict.replaceChildren(...all.slice(0, 1))
    details.replaceChildren(...all.slice(1))
    welcome.hidden = all.length > 0
    if (!keepsView && all.length > 0) verdict.scrollIntoView({ block: 'nearest' })
  }, TYPING_PAUSE_MS)
  latest = own
}

/** A file that is dropped on a field goes there; elsewhere, its name decides. */
function fieldFor({ name }: File, target: EventTarget | null): Field {
  const id = target instanceof HTMLTextAreaElement ? target.id : undefined
  const isCertificate = id ? id === 'certificate' : /\.(pem|crt|cer|der|pub)$/i.test(name)
  return isCertificate ? certificateField : documentField
}

for (const type of ['dragover', 'dragleave', 'drop'] as const)
  addEventListener(type, (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return
    event.preventDefault()
    document.body.classList.toggle('dragging', type === 'dragover')
    const files = type === 'drop' ? [...event.dataTransfer.files] : []
    for (const file of files) fieldFor(file, files.length === 1 ? event.target : null).set(file)
  })

for (const id of ['authority', ...ALLOWANCES]) byId(id).addEventListener('change', () => refresh())

byId('example').addEventListener('click', () => {
  documentField.set(EXAMPLE.xml)
  certificateField.set(EXAMPLE.pem)
  verdict.focus()
})
