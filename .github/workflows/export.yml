# Liefert alle Preise als Tabelle für die Abrechnung.
name: Preise exportieren

on:
  workflow_dispatch:
    inputs:
      tariff:
        description: Kennung des Tarifs; leer für alle
        type: string
      excel:
        description: Für deutsches Excel (Semikolon und Dezimalkomma)
        type: boolean
        default: true

permissions: {}

env:
  FWPUB_LANG: de

jobs:
  form:
    name: Preise exportieren
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: ./.github/actions/setup
      - name: Datei schreiben
        env:
          TARIFF: ${{ inputs.tariff }}
          EXCEL: ${{ inputs.excel }}
        run: |
          [ "$EXCEL" = true ] || EXCEL=
          bash .github/scripts/quoted.sh --to preise.csv fwpub export ${EXCEL:+--excel} -- ${TARIFF:+"$TARIFF"}
          echo "Die Datei steht unten unter Artifacts." >> "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v7
        with:
          name: preise
          path: preise.csv
          retention-days: 14
