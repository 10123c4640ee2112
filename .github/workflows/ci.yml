name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    # .ci/run installs Debian's packages, and the tests compare xmlseal with those versions.
    container: node:20-bookworm
    timeout-minutes: 60
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - name: Prepare the environment
        run: |
          git config --global --add safe.directory "$GITHUB_WORKSPACE"
          echo "XMLSEAL_VECTORS=$RUNNER_TEMP/vectors" >> "$GITHUB_ENV"
      - name: Fetch the public vectors
        run: npm run conformance -- fetch "$XMLSEAL_VECTORS"
      - run: .ci/run
