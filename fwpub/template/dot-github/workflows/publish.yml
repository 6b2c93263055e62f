# Stellt einen kommenden Preis schon vor seinem ersten Tag auf die Website.
name: Preise vorab veröffentlichen

on:
  workflow_dispatch:
    inputs:
      through:
        description: Erster Geltungstag der neuen Preise (TT.MM.JJJJ)
        type: string
        required: true
      tariff:
        description: Kennung des Tarifs; leer für alle
        type: string

permissions: {}

env:
  FWPUB_LANG: de

jobs:
  form:
    name: Preise vorab veröffentlichen
    runs-on: ubuntu-latest
    timeout-minutes: 30
    permissions:
      contents: write # für den Branch mit der Änderung
      pull-requests: write # für den Pull Request
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0
          persist-credentials: true
      - uses: ./.github/actions/setup
      - name: Ausführen
        env:
          THROUGH: ${{ inputs.through }}
          TARIFF: ${{ inputs.tariff }}
        run: |
          fwpub import --inbox || true # woran es scheitert, sagt der Bericht
          bash .github/scripts/quoted.sh fwpub publish --strict --through="$THROUGH" -- ${TARIFF:+"$TARIFF"}
      - name: Zur Freigabe vorlegen
        env:
          GH_TOKEN: ${{ github.token }}
        run: bash .github/scripts/propose.sh "fwpub/vorab-$GITHUB_RUN_ID" "Preise vorab veröffentlichen"
