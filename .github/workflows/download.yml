# Liefert den Brief an die Kunden, den Text der Bekanntgabe oder eine Tabelle. Am Repository ändert er nichts.
name: Brief oder Tabelle holen

on:
  workflow_dispatch:
    inputs:
      document:
        description: Was brauchen Sie?
        type: choice
        options:
          - Brief an die Kunden (Word)
          - Text für die Bekanntgabe
          - Preise für die Abrechnung (Excel)
          - Preise für die Abrechnung (CSV mit Semikolon)
          - Preise für die Abrechnung (CSV mit Komma)
          - Standardfälle für Meldungen und Gremien (Excel)
        default: Brief an die Kunden (Word)
      tariff:
        description: Kennung des Tarifs; leer für alle
        type: string
      day:
        description: Ab welchem Tag (TT.MM.JJJJ)? Leer heißt die heutigen Preise, bei der Abrechnung alle
        type: string
      fees:
        description: Für die Abrechnung auch die Entgelte
        type: boolean
        default: false

permissions: {}

env:
  FWPUB_LANG: de

jobs:
  form:
    name: Brief oder Tabelle holen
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
          DOCUMENT: ${{ inputs.document }}
          TARIFF: ${{ inputs.tariff }}
          DAY: ${{ inputs.day }}
          FEES: ${{ inputs.fees }}
          PAGES_URL: ${{ steps.pages.outputs.base_url }}
        run: bash .github/scripts/download.sh
      - uses: actions/upload-artifact@v7
        with:
          name: dokument
          path: dokument
          retention-days: 14
