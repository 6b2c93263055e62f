# Holt neue Werte vom Statistischen Bundesamt und legt sie als Pull Request vor.
# Ohne das Secret FWPUB_GENESIS_TOKEN tut er nichts.
name: "Von selbst: Indexwerte abrufen"

on:
  schedule:
    - cron: "29 9 * * 1,4" # montags und donnerstags, UTC
  workflow_dispatch:

permissions: {}

env:
  FWPUB_LANG: de

concurrency:
  group: fetch

jobs:
  fetch:
    name: Abrufen
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    permissions:
      contents: write # für den Branch mit den neuen Werten
      pull-requests: write # für den Pull Request
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0
          persist-credentials: true
      - uses: ./.github/actions/setup
      - name: Werte abrufen
        env:
          FWPUB_GENESIS_TOKEN: ${{ secrets.FWPUB_GENESIS_TOKEN }}
        run: |
          if [ -z "$FWPUB_GENESIS_TOKEN" ]; then
            echo "Es wurde nichts abgerufen, weil das Secret FWPUB_GENESIS_TOKEN fehlt." >> "$GITHUB_STEP_SUMMARY"
          else
            bash .github/scripts/quoted.sh fwpub fetch
          fi
      # Scheitert eine Reihe, sind die anderen trotzdem geschrieben.
      - name: Zur Freigabe vorlegen
        if: ${{ !cancelled() }}
        env:
          GH_TOKEN: ${{ github.token }}
        run: bash .github/scripts/propose.sh fwpub/indexwerte "Neue Indexwerte vom Statistischen Bundesamt"
