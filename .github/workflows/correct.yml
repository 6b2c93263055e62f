# Entscheidet über Preise, die schon veröffentlicht sind. Die Website nennt danach die Begründung.
#   Preise berichtigen   berechnet sie neu und zeigt den alten und den neuen Preis (fwpub correct)
#   Preise beibehalten   lässt sie stehen, obwohl ein Indexwert revidiert wurde (fwpub keep)
#   Tarif zurückziehen   nimmt einen Tarif zurück, der nie hätte erscheinen sollen (fwpub withdraw)
name: Preise berichtigen oder beibehalten

on:
  workflow_dispatch:
    inputs:
      action:
        description: Was möchten Sie tun?
        type: choice
        options: [Preise berichtigen, Preise beibehalten, Tarif zurückziehen]
        default: Preise berichtigen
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
      since:
        description: Zum Berichtigen – der erste Tag, für den es gilt (TT.MM.JJJJ; --from)
        type: string
      clause:
        description: Statt eines Tarifs alle mit dieser gemeinsamen Klausel berichtigen (--clause)
        type: string
      price:
        description: Nur diese Preise berichtigen, etwa AP oder AP, GP (--price). Ohne Preis und ohne die beiden Haken darunter wird alles berichtigt
        type: string
      fees:
        description: Die Entgelte berichtigen (--fees)
        type: boolean
        default: false
      billing:
        description: Umsatzsteuer, Abrechnungsregeln, Enddaten und Nachlässe berichtigen (--billing)
        type: boolean
        default: false

permissions: {}

env:
  FWPUB_LANG: de

jobs:
  form:
    name: Preise berichtigen oder beibehalten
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
          GH_TOKEN: ${{ github.token }}
          ACTION: ${{ inputs.action }}
          TARIFF: ${{ inputs.tariff }}
          ALL: ${{ inputs.all }}
          SINCE: ${{ inputs.since }}
          CLAUSE: ${{ inputs.clause }}
          PRICE: ${{ inputs.price }}
          FEES: ${{ inputs.fees }}
          BILLING: ${{ inputs.billing }}
          REASON: ${{ inputs.reason }}
        run: bash .github/scripts/amend.sh
