name: Test

on:
  push:
  pull_request:

permissions:
  contents: read

concurrency:
  group: test-${{ github.ref }}
  cancel-in-progress: true

jobs:
  everything:
    name: All checks, on Debian
    runs-on: ubuntu-latest
    container: python:3.11-bookworm # zizmor: ignore[unpinned-images]
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: mamba-org/setup-micromamba@v2
      - run: bash .ci/run

  portability:
    name: ${{ matrix.os }}, Python ${{ matrix.python }}
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: windows-latest, python: "3.11" }
          - { os: windows-latest, python: "3.x" }
          - { os: ubuntu-latest, python: "3.x" }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ matrix.python }}
          check-latest: true
      # Unpinned: the pins have no wheels for a Python that is newer than they are.
      - run: python -m pip install --prefer-binary --editable ".[dev]"
      # The job above is the one that has the system programs, so their tests may skip here.
      - run: python -m pytest --numprocesses auto --dist loadfile
        env:
          CI: ""
