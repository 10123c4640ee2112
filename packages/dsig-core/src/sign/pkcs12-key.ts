// This is a module of its own, so that signing with a PEM key neither loads nor bundles the PKCS#12 reader.
export { readPkcs12Steps } from '@xmlseal/x509/internal'
