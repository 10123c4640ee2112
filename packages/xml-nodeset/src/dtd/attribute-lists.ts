// What ATTLIST declarations do to a tag: defaults, normalization by type, and ids (XML 1.0 section 3.3).
import type { Entities } from './entities.js'

export interface RawAttribute {
  readonly name: string
  value: string
  /** Whether the DTD gives it the type ID. */
  declaredId: boolean
}

export interface AttributeDeclaration {
  readonly name: string
  readonly type: string
  readonly defaultValue: string | undefined
}

interface AttributeList {
  readonly types: Map<string, string>
  readonly defaults: RawAttribute[]
}

function normalizeByType(value: string, type: string): string {
  return type === 'CDATA' ? value : value.replace(/ {2,}/g, ' ').replace(/^ | $/g, '')
}

export class AttributeLists {
  readonly #lists = new Map<string, AttributeList>()

  constructor(private readonly entities: Entities) {}

  /** The first declaration of an attribute is binding. */
  declare(element: string, { name, type, defaultValue }: AttributeDeclaration): void {
    const list: AttributeList = this.#lists.get(element) ?? { types: new Map(), defaults: [] }
    this.#lists.set(element, list)
    if (list.types.has(name)) return
    list.types.set(name, type)
    if (defaultValue !== undefined)
      list.defaults.push({ name, value: normalizeByType(defaultValue, type), declaredId: type === 'ID' })
  }

  apply(element: string, attributes: RawAttribute[]): void {
    const list = this.#lists.get(element)
    if (!list) return
    for (const attribute of attributes) {
      const type = list.types.get(attribute.name) ?? 'CDATA'
      attribute.value = normalizeByType(attribute.value, type)
      attribute.declaredId = type === 'ID'
    }
    const specified = new Set(attributes.map(({ name }) => name))
    for (const attribute of list.defaults) {
      if (specified.has(attribute.name)) continue
      this.entities.charge(attribute.name.length + attribute.value.length)
      attributes.push(attribute)
    }
  }
}
