// What loadXPath gives.
export { compileAt } from './compile-at.js'
export { applyFilters } from './filters.js'
export { keepSubtrees, selectNodes, visitCost } from './selection.js'
