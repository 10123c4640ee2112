// What the other xmlseal packages need from this one. It is no public API, and may change in any release.
export {
  asAsync,
  callSteps,
  eitherWay,
  isThenable,
  lazyModule,
  runAsync,
  runSync,
  type Steps,
  waitFor,
} from './steps.js'
export { digestSteps, hmacSteps, sha256 } from './whole-input.js'
