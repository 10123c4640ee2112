// Named attribute sets (XSLT 1.0 section 7.1.4).
import { quote } from '@xmlseal/xml-nodeset'
import type { AttributeSet, Stylesheet } from '../compile/stylesheet.js'
import type { StylesheetReader } from '../compile/stylesheet-reader.js'
import { tokens } from '../names.js'
import { type Body, inSequence } from '../run/tasks.js'

function setsNamed(reader: StylesheetReader, names: string | undefined): AttributeSet[] {
  return tokens(names).map(
    (name) =>
      reader.stylesheet.attributeSets.get(reader.expand(name)) ??
      reader.refuse(`uses the attribute set ${quote(name)}, which is not declared`),
  )
}

/** Undefined where no set is named. */
export function useAttributeSets(reader: StylesheetReader, names: string | undefined): Body | undefined {
  const sets = setsNamed(reader, names)
  if (sets.length === 0) return undefined
  return function* (context) {
    for (const { instructions } of sets)
      yield inSequence(instructions, { ...context, locals: [] }, reader.stylesheet.budget)
  }
}

export function declareAttributeSet(reader: StylesheetReader): void {
  reader.allow('name', 'use-attribute-sets')
  const { attributeSets, deferred } = reader.stylesheet
  const name = reader.expand(reader.required('name'))
  const set: AttributeSet = attributeSets.get(name) ?? {
    refuse: (problem) => reader.refuse(problem),
    instructions: [],
    uses: new Set(),
  }
  attributeSets.set(name, set)
  deferred.push(() => {
    const names = reader.optional('use-attribute-sets')
    for (const used of setsNamed(reader, names)) set.uses.add(used)
    const inherited = useAttributeSets(reader, names)
    if (inherited) set.instructions.push(inherited)
    set.instructions.push(reader.body(reader.children('attribute').map(({ element }) => element)))
  })
}

/** Repeatedly removes the sets that no other set uses. Whatever remains is part of a circle. */
export function refuseCircularSets({ attributeSets }: Stylesheet): void {
  const sets = [...attributeSets.values()]
  const users = new Map<AttributeSet, number>()
  const count = (set: AttributeSet, change: number): number => {
    const total = (users.get(set) ?? 0) + change
    users.set(set, total)
    return total
  }
  for (const { uses } of sets) for (const used of uses) count(used, 1)
  const unused = sets.filter((set) => !users.has(set))
  for (const { uses } of unused) for (const used of uses) if (count(used, -1) === 0) unused.push(used)
  sets.find((set) => users.get(set))?.refuse('is used by attribute sets that use each other in a circle')
}
