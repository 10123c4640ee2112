// The paths of elements in a stream, spelled as Element.path spells them in a tree.
import { PARSE_LIMITS, type QName, XmlError } from '@xmlseal/xml-nodeset'

/** The children of one element that have one local name. */
interface Namesakes {
  /** The serial number of that element. */
  parent: number
  count: number
  /** Whether a path refers to this count, so that it may not be used again for another parent. */
  isKept: boolean
}

/** One element's step in a path. Spell it only at the end of the stream, when its later namesakes are known. */
export interface PathStep {
  readonly parent: PathStep | undefined
  readonly name: string
  readonly position: number
  readonly namesakes: Namesakes
}

export function spellPath(last: PathStep | undefined): string {
  let path = ''
  for (let step = last; step; step = step.parent)
    path = `/${step.name}${step.namesakes.count > 1 ? `[${step.position}]` : ''}${path}`
  return path || '/'
}

/** What is known of the open element at one depth. The object serves each element at that depth in turn. */
interface Level {
  serial: number
  name: string
  namesakes: Namesakes | undefined
  step: PathStep | undefined
  /** By local name. An entry may be left over from an earlier element. */
  readonly children: Map<string, Namesakes>
}

/** Up to this many names are left over for the next element at a depth, whose children often have the same. */
const FEW_NAMES = 64

const newLevel = (): Level => ({ serial: 0, name: '', namesakes: undefined, step: undefined, children: new Map() })

export class Paths {
  /** By depth. The document is at 0. */
  readonly #levels = [newLevel()]
  readonly #limit: number
  #depth = 0
  #serial = 0
  /** How many names the levels hold beyond their first few. */
  #names = 0

  /** One name counts here once for each depth, so a caller's lower limit would refuse what a tree accepts. */
  constructor(names: number) {
    this.#limit = Math.max(names, PARSE_LIMITS.names)
  }

  enter({ name, localName }: QName): void {
    const { serial: parent, children } = this.#levels[this.#depth++]
    let namesakes = children.get(localName)
    if (!namesakes || (namesakes.isKept && namesakes.parent !== parent)) {
      if (!namesakes && children.size >= FEW_NAMES) this.#countName()
      namesakes = { parent, count: 0, isKept: false }
      children.set(localName, namesakes)
    }
    namesakes.count = namesakes.parent === parent ? namesakes.count + 1 : 1
    namesakes.parent = parent
    if (this.#depth === this.#levels.length) this.#levels.push(newLevel())
    const level = this.#levels[this.#depth]
    level.serial = ++this.#serial
    level.name = name
    level.namesakes = namesakes
    level.step = undefined
  }

  leave(): void {
    const depth = this.#depth--
    if (this.#names === 0) return
    const { children } = this.#levels[depth]
    if (children.size <= FEW_NAMES) return
    this.#names -= children.size - FEW_NAMES
    children.clear()
  }

  /** The step of the innermost open element. Steps share their ancestors, so each is made once. */
  current(): PathStep | undefined {
    const levels = this.#levels
    let depth = this.#depth
    while (depth > 0 && !levels[depth].step) depth--
    for (depth++; depth <= this.#depth; depth++) {
      const level = levels[depth]
      const namesakes = level.namesakes as Namesakes
      namesakes.isKept = true
      level.step = { parent: levels[depth - 1].step, name: level.name, position: namesakes.count, namesakes }
    }
    return levels[this.#depth].step
  }

  #countName(): void {
    if (++this.#names <= this.#limit) return
    throw new XmlError(
      'ERR_LIMIT',
      `The children of the stream's open elements have more than ${this.#limit} different names. Raise limits.names if the document is genuine.`,
    )
  }
}
