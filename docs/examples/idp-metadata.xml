<EntityDescriptor xmlns="urn:oasis:names:tc:SAML:2.0:metadata" entityID="https://idp.example.org">
  <IDPSSODescriptor protocolSupportEnumeration="urn:oasis:names:tc:SAML:2.0:protocol">
    <KeyDescriptor use="signing">
      <KeyInfo xmlns="http://www.w3.org/2000/09/xmldsig#"><X509Data><X509Certificate>
MIIDVTCCAj2gAwIBAgIUXK1RdXvgLMyP1/OEvG3/ecNTVCMwDQYJKoZIhvcNAQEL
BQAwOjEZMBcGA1UECgwQRXhhbXBsZSBTdXBwbGllczEdMBsGA1UEAwwUaW52b2lj
ZXMuZXhhbXBsZS5vcmcwHhcNMjYxMjIwMDY1MjI5WhcNNDYxMjE1MDY1MjI5WjA6
MRkwFwYDVQQKDBBFeGFtcGxlIFN1cHBsaWVzMR0wGwYDVQQDDBRpbnZvaWNlcy5l
eGFtcGxlLm9yZzCCASIwDQYJKoZIhvcNAQEBBQADggEPADCCAQoCggEBAL2QD9a8
Nr2LdMJYp7ipLsfSqJcDyDYOMsjpgvxmjc3TQAvP//JG+FzbtgAYjQ972dDGODlg
MJu0sK1g5jgn8cer9wH6HUXWMl4P0fooSMr9wZvd/5heT952ScG41xYVj9H2m26q
Wr5oEDkHWzhPByYPJV/wkaj4Kc7Pez0syye1rQBbXlSm0YFD1xHv07EUfDEsOU6W
trqqQgC52vTpQuQQpcXZYMYPPQRtllkKdaDvKfhsNGU5mlJVVTyv1VZs497B8OcO
vriB7sgpuoCUAS5v0qgafnAiKSUnDNEgr1+Kkaz0QgHHFB2lGeqGAraFBuJ2wfzT
tqt/NP110kjUW3sCAwEAAaNTMFEwHQYDVR0OBBYEFFdBhWWi6DtmrEeyKX3sMnH0
DtHXMB8GA1UdIwQYMBaAFFdBhWWi6DtmrEeyKX3sMnH0DtHXMA8GA1UdEwEB/wQF
MAMBAf8wDQYJKoZIhvcNAQELBQADggEBAHvbFH7sgMpozF8euGgwfn3noBC9M8kx
h7xyc1cdC12ihNJOuNDR6MiFRmshBsRagqO+qEO++lDMSTXSWBd9N83yT16VJY6T
ps5kM0WJFc9EZezLs/AHEroFut8Y2mDbrr3xFBfksNwkk2FuQZYywln1/xcGEiXV
NcBBYYJyIhPPYihu67t2oKXwfIOOd7950ITS2k/oynVlaE7nugxQTJdO5I5EPSF5
1mFI/u1EaZaeD40vI/GiOplgNyJa4jHa0iiGE+JGQNAg5SthbhPTBLpogBMkBdUs
8I9FTxn8D3SGu9Cf4DIAvE3ttRXC9ymp8iUK1pn8nXZsRbAMcA8DhuU=
      </X509Certificate></X509Data></KeyInfo>
    </KeyDescriptor>
    <SingleSignOnService Binding="urn:oasis:names:tc:SAML:2.0:bindings:HTTP-POST" Location="https://idp.example.org/login"/>
  </IDPSSODescriptor>
</EntityDescriptor>
