name: Lean from elan

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  lake:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        toolchain: [pinned, stable]
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - run: pip install .
      - if: matrix.toolchain == 'stable'
        run: echo leanprover/lean4:stable > lean-toolchain
      - uses: leanprover/lean-action@v1
        with:
          auto-config: "false"
          build: "true"
          use-mathlib-cache: "false"
      - run: audit generate --cells all
      - run: lake build Cells
      - uses: ./
        with:
          paths: lean
          base: ""
          kernel: "true"
      - run: audit report --kernel
