packages:
  - packages/*
  - conformance
  - tools/*

onlyBuiltDependencies:
  - esbuild
  - pkcs11js

# The root lists the packages for npm, as folders that exist only once it has installed the repository from a git URL.
ignoredOptionalDependencies:
  - "@xmlseal/*"

# Tests and tools find the packages at the root. The root cannot list them as workspace: dependencies, since npm
# does not know that protocol.
publicHoistPattern:
  - "@xmlseal/*"
