import { DSIG_NAMESPACE, type SignatureElement } from '@xmlseal/transforms'
import type { QName } from '@xmlseal/xml-nodeset'

export const OBJECT_TYPE = `${DSIG_NAMESPACE}Object`
export const MANIFEST_TYPE = `${DSIG_NAMESPACE}Manifest`
export const PROPERTIES_TYPE = `${DSIG_NAMESPACE}SignatureProperties`
export const RAW_CERTIFICATE_TYPE = `${DSIG_NAMESPACE}rawX509Certificate`

/** The element that is looked for, unless the option `signatureElement` names another. */
export const DS_SIGNATURE: SignatureElement = { name: 'Signature', namespace: DSIG_NAMESPACE }

export const isSignature = (element: QName, { name, namespace }: SignatureElement = DS_SIGNATURE): boolean =>
  element.localName === name && element.namespaceURI === namespace

export const isDsig = (name: QName, localName: string): boolean =>
  name.localName === localName && name.namespaceURI === DSIG_NAMESPACE
