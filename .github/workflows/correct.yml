# Berechnet veröffentlichte Preise neu. Die Website zeigt dann den alten Preis, den neuen und den Grund.
name: Preise berichtigen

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
      since:
        description: Erster Tag, für den die Berichtigung gilt (TT.MM.JJJJ; --from)
        type: string
        required: true
      price:
        description: Nur diese Preise, etwa AP oder AP, GP (--price). Ohne Preis und ohne die beiden Haken darunter wird alles berichtigt
        type: string
      fees:
        description: Die Entgelte (--fees)
        type: boolean
        default: false
      billing:
        description: Umsatzsteuer, Abrechnungsregeln, Enddaten und Nachlässe (--billing)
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
          ALL: ${{ inputs.all }}
          SINCE: ${{ inputs.since }}
          PRICE: ${{ inputs.price }}
          FEES: ${{ inputs.fees }}
          BILLING: ${{ inputs.billing }}
          REASON: ${{ inputs.reason }}
        run: |
          fwpub import --inbox || true # woran es scheitert, sagt der Bericht
          options=()
          [ "$ALL" != true ] || options+=(--all)
          [ "$FEES" != true ] || options+=(--fees)
          [ "$BILLING" != true ] || options+=(--billing)
          read -r -a prices <<< "${PRICE//[,;]/ }"
          for price in "${prices[@]}"; do options+=("--price=$price"); done
          bash .github/scripts/quoted.sh fwpub correct --from="$SINCE" "${options[@]}" --reason="$REASON" -- ${TARIFF:+"$TARIFF"}
      - name: Zur Freigabe vorlegen
        env:
          GH_TOKEN: ${{ github.token }}
        run: bash .github/scripts/propose.sh "fwpub/berichtigung-$GITHUB_RUN_ID" "Preise berichtigen"
