// The content of templates (XSLT 1.0 section 7), and fallback (section 15).

import { isXslt, type StylesheetReader, type UncompiledBody } from '../compile/stylesheet-reader.js'
import { XSLT_NAMESPACE } from '../names.js'
import { number } from '../numbering/number-instruction.js'
import type { Instruction } from '../run/tasks.js'
import { choose, conditional, forEach, message } from './control.js'
import { copy, copyOf } from './copying.js'
import { literalElement } from './literal-result.js'
import { attribute, comment, computedText, element, processingInstruction, text } from './new-nodes.js'
import { applyImports, applyTemplates, callTemplate } from './templates.js'
import { localVariable } from './variables.js'

const INSTRUCTIONS = new Map<string, (reader: StylesheetReader) => Instruction>([
  ['apply-imports', applyImports],
  ['apply-templates', applyTemplates],
  ['attribute', attribute],
  ['call-template', callTemplate],
  ['choose', choose],
  ['comment', comment],
  ['copy', copy],
  ['copy-of', copyOf],
  ['element', element],
  ['fallback', (reader) => reader.body([])],
  ['for-each', forEach],
  ['if', conditional],
  ['message', message],
  ['number', number],
  ['processing-instruction', processingInstruction],
  ['text', text],
  ['value-of', computedText],
  ['variable', localVariable],
])

export const hasInstruction = (localName: string): boolean => INSTRUCTIONS.has(localName)

function unknown(reader: StylesheetReader): Instruction {
  const refuse = (): never => reader.refuse('is no instruction of XSLT 1.0, or cannot stand here')
  if (!reader.inherited.forwardsCompatible) refuse()
  const fallbacks = reader.element.children.filter((child) => isXslt(child, 'fallback'))
  const bodies = fallbacks.map((fallback) => reader.enter(fallback).body())
  if (bodies.length === 0) return refuse
  return function* (context) {
    for (const body of bodies) yield body(context)
  }
}

function compile(reader: StylesheetReader): Instruction {
  const { namespaceURI, localName } = reader.element
  if (namespaceURI === XSLT_NAMESPACE) return (INSTRUCTIONS.get(localName) ?? unknown)(reader)
  if (reader.inherited.withheld.get(namespaceURI) !== 'extension') return literalElement(reader)
  return reader.refuse('is an extension element, and none is supported; use XSLT 1.0 alone', 'ERR_UNSUPPORTED')
}

export function compileBodies(uncompiled: readonly UncompiledBody[]): void {
  // Compiling one body adds the bodies inside it to the queue.
  for (const { reader, content, instructions } of uncompiled) {
    let scope = reader
    for (const part of content) {
      if (typeof part === 'string') {
        instructions.push(({ out }) => out.text(part))
        continue
      }
      const child = scope.enter(part)
      instructions.push(compile(child))
      if (isXslt(part, 'variable')) scope = scope.withVariable(child.optionalName('name'))
    }
  }
}
