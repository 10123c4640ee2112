// Instantiating an element's content as a result tree fragment (XSLT 1.0 section 11.2).
import type { StylesheetReader } from '../compile/stylesheet-reader.js'
import { Fragment } from '../output/fragment.js'
import { Result } from '../output/result.js'
import type { Context, Task } from '../run/tasks.js'

const STEPS_PER_FRAGMENT = 4

/** The task that it makes runs the element's content, and then hands the fragment to `keep`. */
export function contentAsFragment(
  reader: StylesheetReader,
): (context: Context, keep: (fragment: Fragment) => void) => Task {
  const { budget } = reader.stylesheet
  const body = reader.body()
  return function* (context, keep) {
    budget.spend(STEPS_PER_FRAGMENT)
    const fragment = new Fragment(budget)
    yield body({ ...context, out: new Result(fragment, budget) })
    keep(fragment)
  }
}
