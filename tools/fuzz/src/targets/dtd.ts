import { canonicalize } from '@xmlseal/c14n'
import { bytesOf } from '../target.js'

export const sources = /xml-nodeset\/src\/(dtd|saxes|parse\/(parser|namespaces))/

export const words = [
  ...['%p;', '&e;', '&#38;', '&#37;', '&#60;', '&#x10000;', '&#13;', '<![CDATA[', '<![IGNORE[', '<![INCLUDE['],
  ...[' IDREFS ', ' NMTOKEN ', ' xmlns:p ', ' SYSTEM "1"', '<!ENTITY e "">', '<!ENTITY % p "">', '<a>', '</a>', '\f'],
]

/** A form feed ends the document, and begins the external entities "1", "2" and so on. */
export const seeds = (): Uint8Array[] =>
  [
    '<!DOCTYPE a [<!ENTITY e "x<b c=\'&f;\'>&#38;#60;</b>"><!ENTITY f " y&amp;">]><a d="&f;">&e;<![CDATA[]]]><?p d?></a>',
    '<!DOCTYPE a [<!ELEMENT a (b,(c|d)*,e?)+><!ELEMENT b (#PCDATA|c)*><!ELEMENT c EMPTY><!--c--><?p ?>]><a><!--c--></a>',
    '<!DOCTYPE a [<!ATTLIST a i ID #IMPLIED t (x|y) "x" xmlns:p CDATA #FIXED "u:p" n NOTATION (n) #REQUIRED>]><a i=" 1 " p:i=""/>',
    '<!DOCTYPE a [<!NOTATION n PUBLIC "p" "s"><!ENTITY u SYSTEM "u" NDATA n><!ENTITY % p "<!ENTITY e \'1\'>">%p;]><a>&e;</a>',
    '<?xml version="1.0" standalone="yes"?><!DOCTYPE a PUBLIC "p" "9" [<!ENTITY % p SYSTEM "9">%p;<!ATTLIST a b CDATA "">]><a/>',
    '<!DOCTYPE a SYSTEM "1"><a>&e;&x;</a>\f<?xml encoding="UTF-8"?><!ENTITY % k "INCLUDE"><!ENTITY % p "a"><![%k;[' +
      '<!ENTITY e "%p;"><!ATTLIST %p; b CDATA "&e;">]]><![IGNORE[<![]]>]]><!ENTITY x SYSTEM "2">\f<b>\r\n</b>',
  ].map(bytesOf)

export function run(input: Uint8Array): void {
  const files = Buffer.from(input).toString('latin1').split('\f')
  const resolveEntity = (id: string): Uint8Array | undefined => {
    const text = files[Number(id)]
    return text === undefined ? undefined : Buffer.from(text, 'latin1')
  }
  canonicalize(resolveEntity('0') as Uint8Array, { dtd: true, resolveEntity })
}
