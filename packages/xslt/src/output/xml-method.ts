// The xml output method (XSLT 1.0 section 16.1).
import { type Position, XmlError } from '@xmlseal/xml-nodeset'
import type { WorkBudget } from '@xmlseal/xpath'
import { expanded, isBlank } from '../names.js'
import type { OctetWriter } from './octet-writer.js'
import { Prefixes } from './prefixes.js'
import type { Receiver, Tag } from './result.js'
import type { OutputSettings } from './settings.js'

const NAMED: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }

const reference = (char: string): string => NAMED[char] ?? `&#${char.codePointAt(0)};`
const inText = (text: string): string => text.replace(/[&<>\r]/g, reference)
const inAttribute = (text: string): string => text.replace(/[&<>"\t\n\r]/g, reference)
const besideCdata = (char: string): string => `]]>${reference(char)}<![CDATA[`
const inCdata = (text: string): string =>
  `<![CDATA[${text.replaceAll(']]>', ']]]]><![CDATA[>').replace(/\r/g, besideCdata)}]]>`

export function refuseHtml(reason: string, position?: Position): never {
  throw new XmlError(
    'ERR_UNSUPPORTED',
    `The html output method is not supported, and ${reason}; use <xsl:output method="xml"/>.`,
    position,
  )
}

export class XmlMethod implements Receiver {
  private readonly prefixes: Prefixes
  private readonly open: { readonly name: string; readonly cdata: boolean }[] = []
  /** Whether the last start tag still lacks its `>`. */
  private inTag = false
  private hasElement = false
  private hasLeadingText = false

  constructor(
    private readonly settings: OutputSettings,
    private readonly octets: OctetWriter,
    private readonly budget: WorkBudget,
  ) {
    this.prefixes = new Prefixes(budget)
    const standalone = settings.standalone ? ` standalone="${settings.standalone}"` : ''
    if (!settings.omitsDeclaration)
      octets.write(`<?xml version="1.0" encoding="${octets.encoding.label}"${standalone}?>`)
  }

  private markup(text: string): void {
    this.octets.write(this.inTag ? `>${text}` : text)
    this.inTag = false
  }

  private beforeFirstElement({ name }: Tag, written: string): void {
    const { method, publicId, systemId } = this.settings
    if (!method && !this.hasLeadingText && name.namespaceURI === '' && name.localName.toLowerCase() === 'html')
      refuseHtml('it is the default for a result that starts with <html>')
    if (systemId === undefined) return
    const system = systemId.includes('"') ? `'${systemId}'` : `"${systemId}"`
    this.markup(`<!DOCTYPE ${written} ${publicId === undefined ? 'SYSTEM' : `PUBLIC "${publicId}"`} ${system}>\n`)
  }

  start(tag: Tag): void {
    const { octets, settings, budget } = this
    const { name, attributes } = this.prefixes.enter(tag)
    if (!this.hasElement) this.beforeFirstElement(tag, name)
    this.hasElement = true
    this.markup(`<${name}`)
    for (const [attribute, value] of attributes) {
      octets.write(` ${attribute}="`)
      octets.write(value, inAttribute, reference)
      octets.write('"')
    }
    this.inTag = true
    this.open.push({
      name,
      cdata: settings.cdataElements.size > 0 && settings.cdataElements.has(expanded(tag.name, budget)),
    })
  }

  end(): void {
    const name = this.open.pop()?.name
    this.octets.write(this.inTag ? '/>' : `</${name}>`)
    this.inTag = false
    this.prefixes.leave()
  }

  text(value: string, raw: boolean): void {
    if (!this.hasElement && !isBlank(value)) this.hasLeadingText = true
    this.markup('')
    if (raw) this.octets.write(value, undefined, reference)
    else if (this.open.at(-1)?.cdata) this.octets.write(value, inCdata, besideCdata)
    else this.octets.write(value, inText, reference)
  }

  comment(value: string): void {
    this.markup(`<!--${value}-->`)
  }

  processingInstruction(target: string, data: string): void {
    this.markup(`<?${target}${data === '' ? '' : ' '}${data}?>`)
  }
}
