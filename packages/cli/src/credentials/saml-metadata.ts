// The certificates with which an identity provider signs, from its metadata (SAML 2.0 Metadata sections 2.3 and 2.4).
import { DSIG_NAMESPACE } from '@xmlseal/transforms'
import { decodeBase64, type Element, ElementReader, parse, quote } from '@xmlseal/xml-nodeset'
import { UsageError } from '../failure.js'
import { withoutIssuers } from './chain-ends.js'

const METADATA = 'urn:oasis:names:tc:SAML:2.0:metadata'
const LISTED = 5

const isNamed = (element: Element, namespace: string, name: string): boolean =>
  element.namespaceURI === namespace && element.localName === name

const childrenNamed = (parents: readonly Element[], namespace: string, name: string): Element[] =>
  parents.flatMap(({ children }) => children.filter((child) => isNamed(child, namespace, name)))

const idOf = (entity: Element): string => entity.getAttribute('entityID')?.trim() ?? ''

/** Only where the schema puts them: an element of the same name inside an extension describes nobody. */
function entitiesOf(root: Element): Element[] {
  const entities: Element[] = []
  for (let level = [root]; level.length > 0; ) {
    for (const element of level) if (isNamed(element, METADATA, 'EntityDescriptor')) entities.push(element)
    level = level
      .filter((element) => isNamed(element, METADATA, 'EntitiesDescriptor'))
      .flatMap(({ children }) => children)
  }
  return entities
}

function chooseEntity(path: string, entities: readonly Element[], entityId: string | undefined): Element {
  const chosen = entities.filter((entity) => entityId === undefined || idOf(entity) === entityId)
  if (chosen.length === 1) return chosen[0]
  if (entityId !== undefined && chosen.length > 1)
    throw new UsageError(`${path} describes the entity ${quote(entityId)} more than once.`, 'ERR_KEY')
  const ids = `${entities.slice(0, LISTED).map(idOf).join(', ')}${entities.length > LISTED ? ', ...' : ''}`
  throw new UsageError(
    entityId === undefined
      ? `${path} describes ${entities.length} entities. Choose one with --entity-id: ${ids}`
      : `${path} does not describe the entity ${quote(entityId)}. Give --entity-id one of these: ${ids}`,
  )
}

/** Some providers leave the PEM armour around the base64. */
function certificateIn(element: Element): Uint8Array {
  const reader = new ElementReader(element, 'ERR_KEY')
  return decodeBase64(reader.text().replace(/-----(BEGIN|END) CERTIFICATE-----/g, '')) ?? reader.base64()
}

function certificatesOf(keyDescriptor: Element): Uint8Array[] {
  const keyInfos = childrenNamed([keyDescriptor], DSIG_NAMESPACE, 'KeyInfo')
  const elements = childrenNamed(childrenNamed(keyInfos, DSIG_NAMESPACE, 'X509Data'), DSIG_NAMESPACE, 'X509Certificate')
  return withoutIssuers(elements.map((element) => certificateIn(element)))
}

/** The metadata's own signature and dates are not checked: like any file that --key names, it is trusted as it is. */
export function signingCertificates(path: string, xml: Uint8Array, entityId: string | undefined): Uint8Array[] {
  const entities = entitiesOf(parse(xml).documentElement)
  if (entities.length === 0)
    throw new UsageError(`${path} is XML, but it is not SAML metadata, so it gives no key.`, 'ERR_KEY')
  const entity = chooseEntity(path, entities, entityId)
  const providers = childrenNamed([entity], METADATA, 'IDPSSODescriptor')
  if (providers.length === 0)
    throw new UsageError(`In ${path}, the entity ${quote(idOf(entity))} is not an identity provider.`, 'ERR_KEY')
  // A KeyDescriptor without `use` serves for both signing and encryption.
  const certificates = childrenNamed(providers, METADATA, 'KeyDescriptor')
    .filter((descriptor) => (descriptor.getAttribute('use')?.trim() ?? 'signing') === 'signing')
    .flatMap(certificatesOf)
  if (certificates.length > 0) return certificates
  throw new UsageError(
    `In ${path}, the identity provider ${quote(idOf(entity))} has no signing certificate.`,
    'ERR_KEY',
  )
}
