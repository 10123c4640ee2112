// Evaluating the top-level variables and parameters (XSLT 1.0 section 11.4).
import type { WorkBudget } from '@xmlseal/xpath'
import { type Binding, type Context, run, type Task } from './tasks.js'

/** Works out a value, and hands it to `keep`: at once, or by the end of the task. */
export type Definition = (context: Context, keep: (value: Binding) => void) => Task | undefined

const STEPS_PER_RESTART = 64

export class GlobalVariable {
  value: Binding | undefined
  define: Definition | undefined

  constructor(readonly refuseAsCircular: () => never) {}

  /** Until the variable has a value, it throws itself, for `evaluateGlobals` to catch. */
  read(): Binding {
    if (this.value === undefined) throw this
    return this.value
  }
}

/** A variable that needs another is started again after that one, so a long chain of them takes no stack. */
export function evaluateGlobals(globals: Iterable<GlobalVariable>, start: Context, budget: WorkBudget): void {
  const waiting = [...globals].reverse()
  const begun = new Set<GlobalVariable>()
  for (let global = waiting.pop(); global; global = waiting.pop()) {
    if (global.value !== undefined) continue
    begun.add(global)
    try {
      const task = global.define?.({ ...start, locals: [] }, (value) => Object.assign(global, { value }))
      if (task) run(task, budget)
    } catch (needed) {
      if (!(needed instanceof GlobalVariable)) throw needed
      if (begun.has(needed)) needed.refuseAsCircular()
      budget.spend(STEPS_PER_RESTART)
      waiting.push(global, needed)
    }
  }
}
