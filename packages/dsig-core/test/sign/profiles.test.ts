// Documents in the shapes that identity providers, tax authorities and payment systems use, signed by xmlsec1.
import { verify } from '@xmlseal/dsig-core'
import { needs, refuses } from '@xmlseal/test-support'
import { template, xmlsecSign } from '@xmlseal/test-support/peers'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import {
  base64Of,
  C14N,
  carrying,
  certificate,
  DSIG,
  ENVELOPED,
  EXC,
  edit,
  FILTER2,
  key,
  prefixList,
  text,
  WSU,
  withKeyInfo,
  XPATH,
} from '../support.ts'

const SHA1 = { method: `${DSIG}rsa-sha1`, digest: `${DSIG}sha1` }
const X509 = `<ds:KeyInfo>${carrying(certificate)}</ds:KeyInfo>`
const unprefixed = (signature) => signature.replaceAll('ds:', '').replace('xmlns:ds', 'xmlns')
const indented = (signature) => signature.replaceAll('><ds:', '>\n    <ds:')
const SAML = 'urn:oasis:names:tc:SAML'
const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'
const XADES = 'http://uri.etsi.org/01903/v1.3.2#'
const properties = `<ds:Object><x:QualifyingProperties xmlns:x="${XADES}" Target="#s"><x:SignedProperties Id="p"><x:SigningTime>2026-01-01T00:00:00Z</x:SigningTime></x:SignedProperties></x:QualifyingProperties></ds:Object>`
const signedProperties = { uri: '#p', type: 'http://uri.etsi.org/01903#SignedProperties', transforms: [] }
const xpath = (expression) => [XPATH, `<ds:XPath>${expression}</ds:XPath>`]

/** Each has the signed text "100", and says whether its first reference covers the document. */
const PROFILES = {
  'a SAML assertion whose types need a PrefixList': {
    xml: `<p:Response xmlns:p="${SAML}:2.0:protocol" xmlns:xs="http://www.w3.org/2001/XMLSchema" ID="id1"><s:Assertion xmlns:s="${SAML}:2.0:assertion" ID="id2">\n  <s:Issuer>idp</s:Issuer>${indented(template({ references: [{ uri: '#id2', transforms: [ENVELOPED, [EXC, prefixList('xs')]] }], rest: X509 }))}<s:AttributeValue ${XSI} xsi:type="xs:string">100</s:AttributeValue></s:Assertion></p:Response>`,
  },
  'a SAML assertion with default namespaces throughout': {
    xml: `<samlp:Response xmlns:samlp="${SAML}:2.0:protocol"><Assertion ID="_9f" xmlns="${SAML}:2.0:assertion"><Issuer>idp</Issuer>${unprefixed(template({ references: [{ uri: '#_9f' }], rest: X509 }))}<NameID>100</NameID></Assertion></samlp:Response>`,
  },
  'a SAML 1.1 token of WS-Federation': {
    xml: `<t:RequestSecurityTokenResponse xmlns:t="urn:t"><saml:Assertion xmlns:saml="${SAML}:1.0:assertion" AssertionID="_1"><saml:NameIdentifier>100</saml:NameIdentifier>${template({ references: [{ uri: '#_1' }], rest: X509 })}</saml:Assertion></t:RequestSecurityTokenResponse>`,
    args: ['--id-attr:AssertionID', 'Assertion'],
    options: { idAttributes: ['AssertionID'] },
  },
  'federation metadata, with the signature first and other KeyInfos about': {
    xml: `<!-- generated -->\n<EntitiesDescriptor xmlns="${SAML}:2.0:metadata" xmlns:ds="${DSIG}" ID="_m">${template({ canonicalization: `${EXC}WithComments`, references: [{ uri: '#_m', transforms: [ENVELOPED, `${EXC}WithComments`] }], rest: X509 })}\n<!-- entity -->\n<EntityDescriptor>${X509}<Name xml:lang="sv">100</Name></EntityDescriptor></EntitiesDescriptor>`,
    covers: true,
  },
  'a WS-Security message, with its token in the header': {
    xml: `<e:Envelope xmlns:e="urn:soap" xmlns:u="${WSU}" xmlns:o="urn:wsse"><e:Header><o:Security><o:BinarySecurityToken u:Id="X509-1">${base64Of(certificate)}</o:BinarySecurityToken><u:Timestamp u:Id="_0"/>${template({ canonicalization: [EXC, prefixList('e')], references: ['#Body', '#_0'].map((uri) => ({ uri, transforms: [[EXC, prefixList('')]] })) })}</o:Security></e:Header><e:Body u:Id="Body"><sum>100</sum></e:Body></e:Envelope>`,
    keyInfo: '<o:SecurityTokenReference><o:Reference URI="#X509-1"/></o:SecurityTokenReference>',
    options: {
      key: undefined,
      resolveKey: ({ unknown: [token] }) => token.localName === 'SecurityTokenReference' && certificate,
    },
  },
  'an NF-e: SHA-1, inclusive, beside its target, and wrapped later': {
    xml: `<NFe xmlns="urn:nfe"><infNFe Id="NFe3508" versao="4.00"><xNome>São João &amp; Cia</xNome><vNF>100</vNF></infNFe>${unprefixed(template({ ...SHA1, canonicalization: C14N, references: [{ ...SHA1, uri: '#NFe3508', transforms: [ENVELOPED, C14N] }], rest: X509 }))}</NFe>`,
    after: (xml) => edit(xml, /<NFe .*<\/NFe>/s, '<nfeProc xmlns="urn:nfe" versao="4.00">$&<protNFe/></nfeProc>'),
    options: { allow: ['legacy'] },
  },
  'a tax document in ISO-8859-1, with an id that is no name': {
    xml: Buffer.from(
      `<?xml version="1.0" encoding="ISO-8859-1"?>\r\n<EnvioDTE xmlns="urn:dte" ${XSI}>\r\n<Documento ID="33/F.1"><Giro>Señal</Giro><Monto>100</Monto></Documento>\r\n${unprefixed(template({ ...SHA1, canonicalization: C14N, references: [{ ...SHA1, uri: '#33/F.1', transforms: [] }] }))}</EnvioDTE>`,
      'latin1',
    ),
    options: { allow: ['legacy'] },
  },
  'XAdES, with properties and KeyInfo signed in their inherited context': {
    xml: `<f:Facturae xmlns:f="urn:f" ${XSI}><Total>100</Total>${indented(template({ id: 's', canonicalization: C14N, references: [{ transforms: [ENVELOPED] }, signedProperties, { uri: '#k', transforms: [] }], rest: X509.replace('>', ' Id="k">') + properties }))}</f:Facturae>`,
    covers: true,
  },
  'XAdES that leaves out every signature by Filter 2.0': {
    xml: `<FatturaElettronica><Importo>100</Importo>${template({ id: 's', references: [{ transforms: [[FILTER2, `<f:XPath xmlns:f="${FILTER2}" Filter="subtract">/descendant::ds:Signature</f:XPath>`], EXC] }, signedProperties], rest: properties })}</FatturaElettronica>`,
    covers: true,
  },
  'a UBL invoice that leaves out its extensions and its QR code by XPath': {
    xml: `<Invoice xmlns="urn:ubl" xmlns:ext="urn:ext" xmlns:cac="urn:cac"><ext:UBLExtensions>${template({ id: 's', canonicalization: 'http://www.w3.org/2006/12/xml-c14n11', references: [{ transforms: [xpath('not(ancestor-or-self::ext:UBLExtensions)'), xpath("not(ancestor-or-self::cac:Reference[@ID='QR'])")] }, signedProperties], rest: properties })}</ext:UBLExtensions><cac:Reference ID="QR">code</cac:Reference><cac:Total>100</cac:Total></Invoice>`,
    after: (xml) => edit(xml, '>code<', '>added later<'),
  },
  'a bank order that signs the elements marked for it': {
    xml: `<request xmlns="urn:ebics"><header authenticate="true"><Sum>100</Sum></header>${template({ canonicalization: C14N, references: [{ uri: "#xpointer(//*[@authenticate='true'])", transforms: [C14N] }] })}<body><Key authenticate="true"/></body></request>`,
  },
  'an enveloping signature over a report': {
    xml: `<?xml version="1.0" encoding="utf-8"?>${unprefixed(template({ references: [{ uri: '#FATCA', transforms: [EXC] }], rest: '<ds:Object Id="FATCA">\n<f:Report xmlns:f="urn:f"><f:Sum>100</f:Sum></f:Report></ds:Object>' }))}`,
  },
}

for (const [name, { xml, args, keyInfo, after, options, covers = false }] of Object.entries(PROFILES))
  needs(test, 'xmlsec1')(name, async () => {
    let signed = xmlsecSign(xml, { key, args })
    if (keyInfo) signed = withKeyInfo(signed, keyInfo)
    if (after) signed = after(signed)
    const { references, coversDocument } = await verify(signed, { key: certificate, ...options })
    assert.equal([text(references[0].bytes).includes('>100<'), coversDocument], [true, covers])
    const altered = Buffer.from(edit(Buffer.from(signed).toString('latin1'), '>100<', '>900<'), 'latin1')
    await refuses(() => verify(altered, { key: certificate, ...options }), 'ERR_DIGEST_MISMATCH')
  })

test.run()
