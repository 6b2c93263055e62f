# Schätzt die kommenden Preise und liefert eine Excel-Mappe. Ändert und veröffentlicht nichts.
name: Prognose

on:
  workflow_dispatch:
    inputs:
      tariff:
        description: Kennung des Tarifs; leer für alle
        type: string
      through:
        description: Letzter Tag (TT.MM.JJJJ); leer für ein Jahr ab heute
        type: string
      assume:
        description: Annahmen je Kennung einer Reihe, mit Semikolon getrennt, etwa erdgas-handel=+20%; waermepreisindex=190. Leer, damit die letzten Werte weiter gelten
        type: string

permissions: {}

env:
  FWPUB_LANG: de

jobs:
  form:
    name: Prognose
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: ./.github/actions/setup
      - name: Mappe schreiben
        env:
          TARIFF: ${{ inputs.tariff }}
          THROUGH: ${{ inputs.through }}
          ASSUME: ${{ inputs.assume }}
        run: |
          fwpub import --inbox --keep-going || true # was hochgeladen ist, wird nicht geschätzt
          options=()
          IFS=';' read -ra assumptions <<< "$ASSUME"
          for assumption in "${assumptions[@]}"; do
            [ -z "${assumption// /}" ] || options+=("--assume=$assumption")
          done
          bash .github/scripts/quoted.sh fwpub forecast --out prognose.xlsx "${options[@]}" ${THROUGH:+"--through=$THROUGH"} -- ${TARIFF:+"$TARIFF"}
          echo "Die Mappe steht unten unter Artifacts." >> "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v7
        with:
          name: prognose
          path: prognose.xlsx
          retention-days: 14
