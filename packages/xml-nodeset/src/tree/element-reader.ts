// Reading an element strictly, as a schema would: by namespace, order and count, among direct children only.

import { quote, XmlError } from '../errors.js'
import { decodeBase64 } from '../text/base64.js'
import { trimSpace } from '../text/syntax.js'
import type { Element } from './nodes.js'

/**
 * Reads one element's content. Whatever does not fit throws an `XmlError` with `code` and the element's position.
 *
 * @example
 * const reader = new ElementReader(reference, 'ERR_SIGNATURE_MALFORMED')
 * const transforms = reader.optional('Transforms')
 * const digestMethod = reader.required('DigestMethod')
 * const digestValue = reader.enter(reader.required('DigestValue')).base64()
 * reader.end()
 */
export class ElementReader {
  private children: Element[] | undefined
  private next = 0

  constructor(
    readonly element: Element,
    private readonly code: `ERR_${string}`,
  ) {}

  /** A reader for another element, with the same error code. */
  enter(element: Element): ElementReader {
    return new ElementReader(element, this.code)
  }

  /** Throws. `problem` continues a sentence that starts with the element's name. */
  refuse(problem: string): never {
    throw new XmlError(
      this.code,
      `${quote(this.element.localName).slice(1, -1)} ${problem}${problem.endsWith('.') ? '' : '.'}`,
      this.element.position,
    )
  }

  #peek(): Element | undefined {
    this.children ??= this.element.children
    return this.children[this.next]
  }

  /** The next child, if it has this name. The namespace defaults to the parent's. */
  optional(localName: string, namespaceURI: string = this.element.namespaceURI): Element | undefined {
    const child = this.#peek()
    if (child?.localName !== localName || child.namespaceURI !== namespaceURI) return undefined
    this.next++
    return child
  }

  required(localName: string, namespaceURI: string = this.element.namespaceURI): Element {
    const child = this.optional(localName, namespaceURI)
    if (child) return child
    const found = this.#peek()
    return this.refuse(found ? `has ${describe(found)} where ${localName} must stand` : `lacks ${localName}`)
  }

  /** The run of children with this name that starts here. It may be empty. */
  repeated(localName: string, namespaceURI: string = this.element.namespaceURI): Element[] {
    const run: Element[] = []
    while (this.optional(localName, namespaceURI)) run.push((this.children as Element[])[this.next - 1])
    return run
  }

  /** Requires that no child element is left, and that there is no text but white space, unless the content is `mixed`. */
  end({ mixed = false }: { readonly mixed?: boolean } = {}): void {
    const extra = this.#peek()
    if (extra) this.refuse(`has the unexpected child ${describe(extra)}`)
    for (let child = mixed ? undefined : this.element.firstChild; child; child = child.nextSibling)
      if (child.type === 'text' && trimSpace(child.textContent) !== '') this.refuse('may not hold text')
  }

  /** A required attribute in no namespace, without surrounding white space. */
  attribute(name: string): string {
    return trimSpace(this.element.getAttribute(name) ?? this.refuse(`lacks the attribute ${name}`))
  }

  /** The whole text of an element that may have no child elements. */
  text(): string {
    this.end({ mixed: true })
    return this.element.textContent
  }

  base64(): Uint8Array {
    return decodeBase64(this.text()) ?? this.refuse('is not valid base64')
  }
}

function describe({ localName, namespaceURI }: Element): string {
  return `${quote(localName)} in ${namespaceURI ? `the namespace ${quote(namespaceURI)}` : 'no namespace'}`
}
