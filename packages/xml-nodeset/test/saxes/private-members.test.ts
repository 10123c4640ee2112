// src/saxes extends saxes through members that are private to it. These tests say what another version has changed.
import { createHash } from 'node:crypto'
import { readdirSync, readFileSync } from 'node:fs'
import { SaxesParser } from 'saxes'
import { test } from 'uvu'
import * as assert from 'uvu/assert'

const SOURCE = new URL('../../src/', import.meta.url)
const declarations = readFileSync(new URL('saxes/private-members.ts', SOURCE), 'utf8')
const block = (heading) => declarations.slice(declarations.indexOf(heading)).split('\n}')[0]
const ADVICE = 'Read the new version of saxes against packages/xml-nodeset/src/saxes, and change that folder to fit.'

/** The name of saxes's method for each state that src/saxes knows by its number. */
const STATE_METHODS = {
  BEGIN: 'sBegin',
  BEGIN_WHITESPACE: 'sBeginWhitespace',
  DTD: 'sDTD',
  DTD_PI: 'sDTDPI',
  TEXT: 'sText',
  ENTITY: 'sEntity',
  OPEN_WAKA: 'sOpenWaka',
  CDATA: 'sCData',
  CDATA_ENDING_2: 'sCDataEnding2',
  PI_ENDING: 'sPIEnding',
  OPEN_TAG: 'sOpenTag',
  OPEN_TAG_SLASH: 'sOpenTagSlash',
  ATTRIBUTE: 'sAttrib',
  ATTRIBUTE_VALUE: 'sAttribValueQuoted',
  AFTER_ATTRIBUTE: 'sAttribValueClosed',
}

test('saxes has every member that is declared for it', () => {
  const parser = new SaxesParser()
  for (const event of ['text', 'cdata', 'comment', 'processinginstruction', 'doctype']) parser.on(event, () => {})
  const members = [...block('export interface Saxes').matchAll(/^ {2}(?:readonly )?(\w+)([(:])/gm)]
  assert.ok(members.length > 40)
  const missing = members.filter(([, name, mark]) =>
    mark === '(' ? typeof parser[name] !== 'function' : !(name in parser),
  )
  assert.equal(
    missing.map(([, name]) => name),
    [],
    `saxes lacks members that xmlseal uses. ${ADVICE}`,
  )
})

test('its states have the numbers that are declared for them', () => {
  const { stateTable } = new SaxesParser()
  const states = [...block('export const enum State').matchAll(/(\w+) = (\d+)/g)]
  const methods = Object.fromEntries(states.map(([, name, number]) => [name, stateTable[number]?.name]))
  assert.equal(methods, STATE_METHODS, `saxes has renumbered its states. ${ADVICE}`)
})

test('its code is the code that src/saxes was written against', () => {
  const code = SaxesParser.toString().replaceAll('\r', '')
  assert.is(
    createHash('sha256').update(code).digest('hex').slice(0, 16),
    '389185382e01065d',
    `The code of SaxesParser has changed, so its members may have another meaning. ${ADVICE} Then update this digest.`,
  )
})

test('no other folder imports saxes or its declarations', () => {
  const importers = readdirSync(SOURCE, { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .filter((file) => /from '(saxes|[^']*private-members\.js)'/.test(readFileSync(new URL(file, SOURCE), 'utf8')))
  assert.equal([...new Set(importers.map((file) => file.split(/[\\/]/)[0]))], ['saxes'])
})

test.run()
