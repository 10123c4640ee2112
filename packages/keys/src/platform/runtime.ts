interface Globals {
  navigator?: { userAgent?: string }
  process?: { versions?: Record<string, string | undefined> }
}

/** The runtime's name, for a message about what it lacks. */
export function runtime(): string {
  const { navigator, process } = globalThis as Globals
  const agent = navigator?.userAgent ?? ''
  if (agent === 'Cloudflare-Workers') return 'workerd (Cloudflare Workers)'
  const product = /(Bun|Deno|Firefox|Chrome|Safari)\/([\d.]+)/.exec(agent)
  if (product) return `${product[1]} ${product[2]}`
  return process?.versions?.node ? `Node.js ${process.versions.node}` : 'this runtime'
}
