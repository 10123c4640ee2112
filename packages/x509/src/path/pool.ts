import type { Certificate } from '../certificate/certificate.js'
import type { Budget } from './budget.js'

/** Certificates, indexed by their subjects. */
export class Pool {
  readonly all: readonly Certificate[]
  readonly #bySubject = new Map<string, Certificate[]>()

  constructor(certificates: readonly Certificate[]) {
    this.all = certificates
    for (const certificate of certificates) {
      const namesakes = this.#bySubject.get(certificate.subjectKey) ?? []
      this.#bySubject.set(certificate.subjectKey, namesakes)
      namesakes.push(certificate)
    }
  }

  named(subjectKey: string, budget: Budget): readonly Certificate[] {
    const namesakes = this.#bySubject.get(subjectKey) ?? []
    budget.spend('candidate issuers', namesakes.length)
    return namesakes
  }

  has(certificate: Certificate): boolean {
    return this.#bySubject.get(certificate.subjectKey)?.some((namesake) => namesake.equals(certificate)) ?? false
  }
}
