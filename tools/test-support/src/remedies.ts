// What to install, or where to get it, when something that a test needs is missing.
import { basename } from 'node:path'

/** By a program's name, or by a pattern for a path. `.ci/run` installs all of these. */
const DEBIAN_PACKAGES: readonly (readonly [RegExp, string])[] = [
  [/^xmllint$/, 'libxml2-utils'],
  [/^(java|javac|keytool)$/, 'default-jdk-headless'],
  [/softhsm/, 'softhsm2'],
  [/^pkcs1-conv$/, 'nettle-bin'],
  [/^script$/, 'bsdutils'],
  [/\/wss4j|\/xmlsec[^/]*\.jar$/, 'libwss4j-java'],
  [/\/(apache-|jakarta-)?poi[^/]*\.jar$/, 'libapache-poi-java'],
  [/\/bc[^/]*\.jar$/, 'libbcpkix-java'],
  [/\/zeep\b/, 'python3-zeep'],
  [/python.*\/xmlsec/, 'python3-xmlsec'],
]

/** A sentence that says how to get a missing program or path. */
export function remedyFor(missing: string, vectors: string): string {
  if (missing.startsWith(vectors))
    return 'Get the vectors with `npm run conformance -- fetch`, or set XMLSEAL_VECTORS to their folder.'
  if (missing.includes('tools/runtimes/programs')) return 'Install the runtimes with `node tools/runtimes/install.js`.'
  if (/\/packages\/[^/]+\/dist\b/.test(missing)) return 'Build the packages with `npm run build`.'
  if (missing.includes('pkcs11js')) return 'Install g++ and make, remove node_modules, and run `npm run setup`.'
  const name = DEBIAN_PACKAGES.find(([pattern]) => pattern.test(missing))?.[1]
  if (!name && /^\/(?!usr\/bin\/)/.test(missing)) return 'Install the Debian packages in .ci/debian-packages.'
  return `On Debian, install it with \`apt-get install ${name ?? basename(missing)}\`.`
}
