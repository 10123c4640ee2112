import { lazyModule, type Steps } from '@xmlseal/digest/internal'

/** Few signatures use XPath, so it is loaded on demand, with all that works on its results. */
export const loadXPath: () => Steps<typeof import('./on-demand.js')> = lazyModule(() => import('./on-demand.js'))
