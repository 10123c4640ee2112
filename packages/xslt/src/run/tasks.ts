// Instructions run on a stack of their own, so neither a deep document nor a recursive template uses the engine's.
import { type Node, XmlError } from '@xmlseal/xml-nodeset'
import type { Value, WorkBudget } from '@xmlseal/xpath'
import type { Fragment } from '../output/fragment.js'
import type { Result } from '../output/result.js'

/** What a variable holds. */
export type Binding = Value | Fragment

export interface Context {
  readonly node: Node
  readonly position: number
  readonly size: number
  readonly out: Result
  /** The variables of the template that is running, by slot. */
  readonly locals: Binding[]
  /** What was passed to that template. */
  readonly params: ReadonlyMap<string, Binding> | undefined
  /** The mode of the current template rule, if there is one. */
  readonly mode: string | undefined
}

/** The part of the context that an expression reads. */
export type Focus = Pick<Context, 'node' | 'position' | 'size' | 'locals'>
export type Evaluator<T> = (focus: Focus) => T

/** Work that is still to do. It yields each task that must end before it goes on. */
export interface Task extends Generator<Task | undefined, void, void> {}

/** Does its work at once, or returns it as a task. */
// biome-ignore lint/suspicious/noConfusingVoidType: most instructions return nothing
export type Instruction = (context: Context) => Task | void

/** Instructions in a row. Calling it runs nothing yet. */
export type Body = (context: Context) => Task

const MAX_DEPTH = 100_000
const STEPS_PER_TASK = 2

export function* inSequence(instructions: readonly Instruction[], context: Context, budget: WorkBudget): Task {
  for (let i = 0; i < instructions.length; i++) {
    budget.spend(1)
    const task = instructions[i](context)
    if (task) yield task
  }
}

export function run(task: Task, budget: WorkBudget): void {
  const stack = [task]
  while (stack.length > 0) {
    const { done, value } = stack[stack.length - 1].next()
    if (done) stack.pop()
    else if (value) {
      budget.spend(STEPS_PER_TASK)
      if (stack.push(value) > MAX_DEPTH)
        throw new XmlError(
          'ERR_LIMIT',
          `The stylesheet recurses too deeply: the limit is ${MAX_DEPTH} open instructions, and is fixed.`,
        )
    }
  }
}
