import type { Element } from '@xmlseal/xml-nodeset'
import type { WorkBudget } from '@xmlseal/xpath'
import type { Namespaces } from '../names.js'
import type { DecimalSymbols } from '../numbering/decimal-symbols.js'
import type { OutputSettings } from '../output/settings.js'
import type { GlobalVariable } from '../run/global-variables.js'
import type { Key } from '../run/key.js'
import { NamespaceScopes } from '../run/namespace-scopes.js'
import type { Rules } from '../run/rules.js'
import type { SpaceRule } from '../run/strip-space.js'
import type { Body, Instruction } from '../run/tasks.js'

/** All the `xsl:attribute-set` declarations of one name. */
export interface AttributeSet {
  readonly refuse: (problem: string) => never
  readonly instructions: Instruction[]
  readonly uses: Set<AttributeSet>
}

/** What the top-level elements declare, by expanded name. It serves one transformation, and keeps that one's caches. */
export class Stylesheet {
  /** The template rules by mode. The default mode is the empty string. */
  readonly rules = new Map<string, Rules>()
  readonly templates = new Map<string, Body>()
  readonly globals = new Map<string, GlobalVariable>()
  readonly keys = new Map<string, Key>()
  readonly attributeSets = new Map<string, AttributeSet>()
  /** The name of the default format is the empty string. */
  readonly decimalFormats = new Map<string, DecimalSymbols>()
  /** Maps a namespace in the stylesheet to the one in the result. */
  readonly aliases = new Map<string, string>()
  /** The white space rules by name test: `*`, `{uri}*` or a name. */
  readonly spaceRules = new Map<string, SpaceRule>()
  readonly output: OutputSettings = { cdataElements: new Set() }
  readonly sourceScopes: NamespaceScopes
  sourceHasDoctype = false
  /** The namespaces that are declared around the stylesheet. */
  readonly outerNamespaces: Namespaces
  /** What can be compiled only when every declaration is known. */
  readonly deferred: (() => void)[] = []

  constructor(
    holder: Element,
    readonly budget: WorkBudget,
    readonly hasInstruction: (localName: string) => boolean,
  ) {
    this.sourceScopes = new NamespaceScopes(budget)
    this.outerNamespaces = new NamespaceScopes(budget).of(holder)
  }
}
