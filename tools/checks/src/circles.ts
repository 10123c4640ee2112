// Finds files that import each other, directly or through others.

/** For each file, the files that it imports. */
export type ImportGraph = ReadonlyMap<string, readonly string[]>

/** The shortest way from a file back to itself, with the file at both ends. */
function circleThrough(start: string, graph: ImportGraph): string[] | undefined {
  const ways = new Map([[start, [start]]])
  for (const [file, way] of ways)
    for (const next of graph.get(file) ?? []) {
      if (next === start) return [...way, start]
      if (!ways.has(next)) ways.set(next, [...way, next])
    }
  return undefined
}

/** Enough circles to name every file that is in one. */
export function circlesIn(graph: ImportGraph): string[][] {
  const circles: string[][] = []
  for (const file of graph.keys()) {
    const circle = circles.some((known) => known.includes(file)) ? undefined : circleThrough(file, graph)
    if (circle) circles.push(circle)
  }
  return circles
}
