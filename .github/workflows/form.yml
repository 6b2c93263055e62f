# Liefert eine Excel-Mappe zum Ausfüllen. Ausgefüllt gehört sie in den Ordner inbox/.
name: Excel-Formular holen

on:
  workflow_dispatch:
    inputs:
      kind:
        description: Was möchten Sie eintragen?
        type: choice
        options:
          - Werte und Änderungen
          - Neuer Tarif
        default: Werte und Änderungen

permissions: {}

env:
  FWPUB_LANG: de

jobs:
  form:
    name: Excel-Formular holen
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
          KIND: ${{ inputs.kind }}
        run: |
          # Was schon hochgeladen ist, fragt die Mappe nicht noch einmal ab.
          bash .github/scripts/quoted.sh fwpub import --inbox --keep-going || true
          mkdir formular
          if [ "$KIND" = "Neuer Tarif" ]; then
            bash .github/scripts/quoted.sh fwpub form --tariff --out formular/neuer-tarif.xlsx
          else
            bash .github/scripts/quoted.sh fwpub form --out formular/werte.xlsx
          fi
          echo "Die Mappe steht unten unter Artifacts, in einer ZIP-Datei. Entpacken Sie sie, füllen Sie die Mappe aus und laden Sie sie [in den Ordner inbox]($GITHUB_SERVER_URL/$GITHUB_REPOSITORY/upload/main/inbox) hoch." >> "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v7
        with:
          name: formular
          path: formular
          retention-days: 14
