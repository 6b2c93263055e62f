# Liefert den Text für die öffentliche Bekanntgabe oder den Brief an die Kunden.
name: Bekanntgabe schreiben

on:
  workflow_dispatch:
    inputs:
      tariff:
        description: Kennung des Tarifs (sein Dateiname ohne .yaml)
        type: string
      all:
        description: Statt eines Tarifs alle, die betroffen sind (--all)
        type: boolean
        default: false
      day:
        description: Erster Geltungstag der Preise (TT.MM.JJJJ); leer für die heutigen
        type: string

permissions: {}

env:
  FWPUB_LANG: de

jobs:
  form:
    name: Bekanntgabe schreiben
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    permissions:
      contents: read
      pages: read # für die Adresse der Website
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - id: pages
        uses: actions/configure-pages@v6
        continue-on-error: true # ohne Pages gilt die Adresse aus mkdocs.yml
      - uses: ./.github/actions/setup
      - name: Datei schreiben
        env:
          TARIFF: ${{ inputs.tariff }}
          ALL: ${{ inputs.all }}
          DAY: ${{ inputs.day }}
          PAGES_URL: ${{ steps.pages.outputs.base_url }}
        run: |
          [ -z "$PAGES_URL" ] || export FWPUB_SITE_URL="$PAGES_URL/"
          options=()
          [ "$ALL" != true ] || options+=(--all)
          bash .github/scripts/quoted.sh --to bekanntgabe.txt fwpub notice "${options[@]}" ${DAY:+"--on=$DAY"} -- ${TARIFF:+"$TARIFF"}
          echo "Die Datei steht unten unter Artifacts." >> "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v7
        with:
          name: bekanntgabe
          path: bekanntgabe.txt
          retention-days: 14
