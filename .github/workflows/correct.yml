# Berechnet veröffentlichte Preise neu. Die Website zeigt dann den alten Preis, den neuen und den Grund.
name: Preise berichtigen

on:
  workflow_dispatch:
    inputs:
      tariff:
        description: Kennung des Tarifs (sein Dateiname ohne .yaml)
        type: string
        required: true
      since:
        description: Erster Tag des falschen Preises (TT.MM.JJJJ)
        type: string
        required: true
      price:
        description: Kürzel des Preises, etwa AP; leer für alle
        type: string
      reason:
        description: Begründung, wie die Kunden sie lesen sollen
        type: string
        required: true

permissions: {}

env:
  FWPUB_LANG: de

jobs:
  form:
    name: Preise berichtigen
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
          TARIFF: ${{ inputs.tariff }}
          SINCE: ${{ inputs.since }}
          PRICE: ${{ inputs.price }}
          REASON: ${{ inputs.reason }}
        run: |
          fwpub import --inbox || true # woran es scheitert, sagt der Bericht
          bash .github/scripts/quoted.sh fwpub correct --from="$SINCE" ${PRICE:+"--price=$PRICE"} --reason="$REASON" -- "$TARIFF"
      - name: Zur Freigabe vorlegen
        env:
          GH_TOKEN: ${{ github.token }}
        run: bash .github/scripts/propose.sh "fwpub/berichtigung-$GITHUB_RUN_ID" "Preise berichtigen"
