# Stellt jeden Tarif, der eine Reihe nutzt, auf deren Nachfolgerin mit neuem Basisjahr um.
name: Index umbasieren

on:
  workflow_dispatch:
    inputs:
      old:
        description: Kennung der alten Reihe
        type: string
        required: true
      new:
        description: Kennung der neuen Reihe
        type: string
        required: true
      since:
        description: Tag der Umstellung (TT.MM.JJJJ)
        type: string
        required: true
      factor:
        description: Verkettungsfaktor (neuer Wert geteilt durch alten); leer, wenn base_period gelten soll
        type: string

permissions: {}

env:
  FWPUB_LANG: de

jobs:
  form:
    name: Index umbasieren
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
          OLD: ${{ inputs.old }}
          NEW: ${{ inputs.new }}
          SINCE: ${{ inputs.since }}
          FACTOR: ${{ inputs.factor }}
        run: |
          fwpub import --inbox --keep-going || true # woran es scheitert, sagt der Bericht
          bash .github/scripts/quoted.sh fwpub rebase --from="$SINCE" ${FACTOR:+"--factor=$FACTOR"} -- "$OLD" "$NEW"
      - name: Zur Freigabe vorlegen
        env:
          GH_TOKEN: ${{ github.token }}
          # Wer umbasiert, gilt bei einer Freigabe als einreichende Person.
          GIT_AUTHOR_NAME: ${{ github.actor }}
          GIT_AUTHOR_EMAIL: ${{ github.actor_id }}+${{ github.actor }}@users.noreply.github.com
        run: bash .github/scripts/propose.sh "fwpub/umbasierung-$GITHUB_RUN_ID" "Index umbasieren"
