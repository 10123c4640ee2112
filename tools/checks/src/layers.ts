// What each package may depend on. A package that is not listed here fails the check.
const own = (...names: string[]): string[] => names.map((name) => `@xmlseal/${name}`)
const BELOW_CORE = own('keyinfo', 'transforms', 'x509', 'c14n', 'xpath', 'keys', 'digest', 'xml-nodeset')

export const MAY_USE: Readonly<Record<string, readonly string[]>> = {
  '@xmlseal/cli': [...own('xades', 'draft-1999', 'xslt', 'dsig-core'), ...BELOW_CORE],
  '@xmlseal/xades': [...own('dsig-core'), ...BELOW_CORE],
  '@xmlseal/xml-crypto-compat': [...own('dsig-core'), ...BELOW_CORE, '@xmldom/xmldom', '@xmldom/is-dom-node', 'xpath'],
  '@xmlseal/draft-1999': [...own('xslt', 'dsig-core'), ...BELOW_CORE],
  '@xmlseal/xslt': [...own('dsig-core'), ...BELOW_CORE],
  '@xmlseal/dsig-core': BELOW_CORE,
  '@xmlseal/keyinfo': own('xml-nodeset', 'x509', 'keys', 'digest'),
  '@xmlseal/transforms': own('xml-nodeset', 'c14n', 'xpath', 'digest'),
  '@xmlseal/x509': [...own('keys', 'digest'), 'pkijs', 'asn1js', 'node-forge'],
  '@xmlseal/c14n': own('xml-nodeset'),
  '@xmlseal/xpath': own('xml-nodeset'),
  '@xmlseal/keys': [...own('digest'), '@noble/hashes'],
  '@xmlseal/digest': ['@noble/hashes'],
  '@xmlseal/xml-nodeset': ['saxes'],
}

/** Node is theirs throughout. */
export const NODE_PROGRAMS: readonly string[] = own('cli', 'xml-crypto-compat')

/** They choose a platform's crypto through the conditions of `imports` in package.json. */
export const PLATFORM_PACKAGES: readonly string[] = own('digest', 'keys')

/** They show that another project can be built on xmlseal, so they import no `/internal` subpath. */
export const PUBLIC_API_ONLY: readonly string[] = own('xades')

/** About 20 files in one folder can be taken in. The check leaves a little room above that. */
export const MOST_FILES_IN_FOLDER = 24
