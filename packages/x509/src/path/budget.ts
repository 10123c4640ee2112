// Anyone may supply the certificates and CRLs of a search, so all its work is counted.
import type { Certificate } from '../certificate/certificate.js'
import { checkArgument, X509Error } from '../errors.js'
import type { Signature } from '../signature/signature.js'

/** The most of each kind of work in one search, and about how many microseconds each unit of it takes. */
const KINDS = {
  'candidate issuers': { limit: 1000, cost: 30 },
  'signature checks': { limit: 200, cost: 100 },
  'name comparisons': { limit: 1_000_000, cost: 0.1 },
}

/** In the same microseconds. They are estimates, so that a verdict never depends on a clock. */
const TOTAL_COST = 300_000

function exhausted(limit: string): X509Error {
  const remedy = 'Give only the certificates and CRLs that the path needs.'
  return new X509Error('ERR_LIMIT', `Path validation passed its limit ${limit}. ${remedy}`)
}

/**
 * The work that several checks may do together, such as those of all the timestamps in one document. Pass the same
 * budget to each call, and a signature that several of them need is checked once. When it is used up, they fail with
 * `ERR_LIMIT`.
 */
export class PathBudget {
  #left = TOTAL_COST
  /** @internal */
  readonly verdicts = new Map<Signature, Map<Certificate, boolean>>()

  /** @internal */
  charge(cost: number): void {
    this.#left -= cost
    if (this.#left < 0) throw exhausted('on the total work for keys, signatures and names')
  }
}

export function budgetOf({ budget = new PathBudget() }: { readonly budget?: PathBudget }): PathBudget {
  checkArgument(budget instanceof PathBudget, 'The option "budget" must be a PathBudget.')
  return budget
}

/** The work that one search may do, the paths of CRL signers included. */
export class Budget {
  readonly #spent = { 'candidate issuers': 0, 'signature checks': 0, 'name comparisons': 0 }
  readonly shared: PathBudget

  constructor(shared: PathBudget) {
    this.shared = shared
  }

  spend(work: keyof typeof KINDS, amount = 1): void {
    const { limit, cost } = KINDS[work]
    this.#spent[work] += amount
    if (this.#spent[work] > limit) throw exhausted(`of ${limit} ${work}`)
    this.shared.charge(amount * cost)
  }

  /** For work whose cost depends on the size of a key or of the data. */
  charge(cost: number): void {
    this.shared.charge(cost)
  }
}
