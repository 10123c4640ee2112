/** The source of a module, changed so that it imports each of its lazy modules up front. */
export function withEagerModules(source: string): string
