import type { Certificate } from '../certificate/certificate.js'
import { type CertificateInput, type Listed, listCertificates } from '../certificate/read-certificates.js'
import { equalBytes } from '../encoding/bytes.js'
import { isCoded } from '../errors.js'
import type { Budget } from './budget.js'

/** Certificates by subject. */
export class Pool {
  readonly #bySubject = new Map<string, Listed[]>()
  readonly #skipsJunk: boolean

  /** With `skipsJunk`, what cannot be read is left out, as if it had not been given. */
  constructor(inputs: readonly CertificateInput[], skipsJunk: boolean) {
    this.#skipsJunk = skipsJunk
    for (const listed of inputs.flatMap((input) => this.#attempt(() => listCertificates(input)))) {
      const namesakes = this.#bySubject.get(listed.subjectKey) ?? []
      this.#bySubject.set(listed.subjectKey, namesakes)
      namesakes.push(listed)
    }
  }

  named(subjectKey: string, budget: Budget): Certificate[] {
    const namesakes = this.#bySubject.get(subjectKey) ?? []
    budget.spend('candidate issuers', namesakes.length)
    return namesakes.flatMap(({ read }) => this.#attempt(() => [read()]))
  }

  has({ subjectKey, der }: Certificate): boolean {
    return this.#bySubject.get(subjectKey)?.some(({ read }) => equalBytes(read().der, der)) ?? false
  }

  #attempt<T>(read: () => readonly T[]): readonly T[] {
    try {
      return read()
    } catch (error) {
      if (this.#skipsJunk && isCoded(error)) return []
      throw error
    }
  }
}
