// The xsl:key declaration (XSLT 1.0 section 12.2).
import { Key } from '../run/key.js'
import { BoundExpression } from './expressions.js'
import { Pattern } from './patterns.js'
import type { StylesheetReader } from './stylesheet-reader.js'

export function declareKey(reader: StylesheetReader): void {
  reader.allow('name', 'match', 'use')
  reader.children()
  const { keys, budget } = reader.stylesheet
  const name = reader.expand(reader.required('name'))
  const key = keys.get(name) ?? new Key(budget)
  const forbidden = ['key', 'variables']
  const match = new Pattern(reader, reader.required('match'), forbidden)
  const use = new BoundExpression(reader, reader.required('use'), forbidden)
  key.definitions.push({ match: (focus) => match.nodes(focus), use: (focus) => use.value(focus) })
  keys.set(name, key)
}
