// The library's messages name its options. The command's user knows only flags.

/** A test holds that each pattern still fits a message in the libraries' source. */
export const FLAG_WORDING: readonly (readonly [RegExp, string])[] = [
  [/(add) '([^']+)' to allow(?: \(or \w+ with \w+: true\))?/gi, '$1 --allow $2'],
  [/(raise) limits\.(\w+)/gi, '$1 it with --limit $2=N'],
  [/(use) streaming/gi, '$1 --stream'],
  [/Hold the document in memory instead/, 'Leave out --stream'],
  [/Pass a function that opens it, or give the command a file/, 'Name a file in place of standard input'],
  [/add it to idAttributes/, 'name it with --id-attr'],
  [/with resolve \(--map\)/, 'with --map URI=FILE'],
  [/pass xsltTransform of @xmlseal\/xslt in transforms \(--allow xslt\)/, 'add --allow xslt'],
  [/with the signature option, or verify them all/, 'with --signature N, or give --all'],
  [/with the signature option/, 'with --signature N'],
  [/The option signature chooses/, '--signature chooses'],
  [/a prefix from namespaces/, 'a prefix from --ns PREFIX=URI'],
  [/is not in algorithms\. To accept it, add it to that option/, 'is not among those that --only-algorithms accepts'],
  [/(pass the signer's certificate) as key/i, '$1 with --key'],
  [/names one in trust\.certificates/, 'names one that --cert gives'],
  [/pass an implementation in transforms/, 'use the library, which takes further transforms'],
  [/only if resolveEntity supplies it/, 'only by the c14n command, with --map URI=FILE'],
  [/(supply the rest) with resolveEntity/i, '$1 with --map URI=FILE, which only the c14n command takes for entities'],
  [/or decode the text yourself and pass a string/, 'or convert the file to UTF-8'],
  [/choose another idAttribute/, 'choose another --new-id-attr'],
  [/The option idAttribute/, '--new-id-attr'],
  [/The option inclusivePrefixes/, '--inclusive-prefixes'],
  [/The option base64LineLength/, '--base64-line-length'],
  [/The option keyInfo\.id/, '--key-info-id'],
  [
    /The option signKeyInfo needs a KeyInfo\. Pass certificates or keyInfo/,
    '--sign-key-info needs --cert, --key-info or --key-name',
  ],
  [/The option keyInfo\..* needs the signer's certificate\. Pass it in certificates/, '--key-info needs --cert'],
  [/Use keyInfo\.derEncodedKeyValue/, 'Use --cert'],
  [/Pass httpTimestamp\(url\) as the option timestamp/, 'Give --timestamp-url'],
  [/Pass it in validationData\.certificates/, 'Give it with --validation-cert'],
  [/Pass (it|them) in the option validationData/, 'Give $1 with --crl or --ocsp, or allow --fetch-from'],
  [/because timestampTrust was not given/, 'because --timestamp-trust was not given'],
  [/ Use explain to find out (why|which)\./, ''],
]

export const inTermsOfFlags = (message: string): string =>
  FLAG_WORDING.reduce((text, [option, flag]) => text.replace(option, flag), message)
