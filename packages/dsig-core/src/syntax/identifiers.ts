import { DSIG_NAMESPACE } from '@xmlseal/transforms'
import type { QName } from '@xmlseal/xml-nodeset'

export const OBJECT_TYPE = `${DSIG_NAMESPACE}Object`
export const MANIFEST_TYPE = `${DSIG_NAMESPACE}Manifest`
export const PROPERTIES_TYPE = `${DSIG_NAMESPACE}SignatureProperties`
export const RAW_CERTIFICATE_TYPE = `${DSIG_NAMESPACE}rawX509Certificate`

export const isDsig = (name: QName, localName: string): boolean =>
  name.localName === localName && name.namespaceURI === DSIG_NAMESPACE
