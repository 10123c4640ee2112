// What the other xmlseal packages need from this one. It is no public API, and may change in any release.
export { readCertificates } from './certificate/read-certificates.js'
export { subjectMatcher } from './names/subject-matcher.js'
export { PathBudget } from './path/budget.js'
export { validatePathSteps } from './path/validate-path.js'
export { readPkcs12Steps } from './pkcs12/read-pkcs12.js'
