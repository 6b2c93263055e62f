# Legt eine gängige Reihe des Statistischen Bundesamts an, noch ohne Werte.
name: Index hinzufügen

on:
  workflow_dispatch:
    inputs:
      index:
        description: Name, etwa Verbraucherpreisindex; leer zeigt die Auswahl
        type: string
      id:
        description: Eigene Kennung für die Reihe (freiwillig)
        type: string

permissions: {}

env:
  FWPUB_LANG: de

jobs:
  form:
    name: Index hinzufügen
    runs-on: ubuntu-24.04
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
          INDEX: ${{ inputs.index }}
          ID: ${{ inputs.id }}
        run: |
          bash .github/scripts/quoted.sh fwpub add ${ID:+"--id=$ID"} -- ${INDEX:+"$INDEX"}
      - name: Zur Freigabe vorlegen
        env:
          GH_TOKEN: ${{ github.token }}
        run: bash .github/scripts/propose.sh "fwpub/reihe-$GITHUB_RUN_ID" "Index hinzufügen"
