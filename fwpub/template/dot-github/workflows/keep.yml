# Hält fest, dass die veröffentlichten Preise trotz revidierter Indexwerte bleiben.
name: Preise beibehalten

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
      reason:
        description: Begründung, wie die Kunden sie lesen sollen
        type: string
        required: true

permissions: {}

env:
  FWPUB_LANG: de

jobs:
  form:
    name: Preise beibehalten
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
          ALL: ${{ inputs.all }}
          REASON: ${{ inputs.reason }}
        run: |
          fwpub import --inbox || true # woran es scheitert, sagt der Bericht
          options=()
          [ "$ALL" != true ] || options+=(--all)
          bash .github/scripts/quoted.sh fwpub keep "${options[@]}" --reason="$REASON" -- ${TARIFF:+"$TARIFF"}
      - name: Zur Freigabe vorlegen
        env:
          GH_TOKEN: ${{ github.token }}
        run: bash .github/scripts/propose.sh "fwpub/beibehalten-$GITHUB_RUN_ID" "Preise beibehalten"
