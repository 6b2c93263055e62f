# Stellt Preise auf die Website, auch schon vor ihrem ersten Tag.
# Mit "approval: true" liefert der Lauf ohne Code das Freigabeblatt, und mit dessen Code gibt eine zweite Person frei.
name: Preise freigeben

on:
  workflow_dispatch:
    inputs:
      through:
        description: Stichtag, also der erste Geltungstag der neuen Preise (TT.MM.JJJJ); leer für heute
        type: string
      tariff:
        description: Kennung des Tarifs; leer für alle
        type: string
      code:
        description: Nur beim Vier-Augen-Prinzip – der Code vom Freigabeblatt. Ohne ihn erhalten Sie das Blatt
        type: string

permissions: {}

env:
  FWPUB_LANG: de

jobs:
  form:
    name: Preise freigeben
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    permissions:
      contents: write # für die Nachweise
      pull-requests: write # für den Pull Request
      actions: write # startet deploy.yml
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0
          persist-credentials: true
          ssh-key: ${{ secrets.FWPUB_DEPLOY_KEY }} # nur nötig, wenn main geschützt ist
      - uses: ./.github/actions/setup
      - id: release
        name: Ausführen
        env:
          GH_TOKEN: ${{ github.token }}
          THROUGH: ${{ inputs.through }}
          TARIFF: ${{ inputs.tariff }}
          CODE: ${{ inputs.code }}
        run: bash .github/scripts/release.sh
      - if: ${{ steps.release.outputs.sheet == 'true' }}
        uses: actions/upload-artifact@v7
        with:
          name: freigabeblatt
          path: freigabeblatt.pdf
          retention-days: 90
