# Liest inbox/ ein, hält die fälligen Preise fest und stellt die Website online.
name: "Von selbst: Website veröffentlichen"

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions: {}

env:
  FWPUB_LANG: de

# Immer nur ein Lauf. Verdrängt ein neuer einen wartenden, geht nichts verloren: Jeder nimmt den neuesten Stand von main.
concurrency:
  group: deploy
  cancel-in-progress: false

jobs:
  build:
    name: Festhalten und bauen
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    permissions:
      contents: write # für die Nachweise
      pull-requests: write # falls main geschützt ist
      pages: read # für die Adresse der Website
    outputs:
      state: ${{ steps.record.outputs.state }}
      version: ${{ steps.record.outputs.version }}
      artifact: ${{ steps.upload.outputs.artifact_id }}
      address: ${{ steps.pages.outputs.base_url }}
    steps:
      - uses: actions/checkout@v6
        with:
          ref: main
          persist-credentials: true
          ssh-key: ${{ secrets.FWPUB_DEPLOY_KEY }} # nur nötig, wenn main geschützt ist
      - id: pages
        uses: actions/configure-pages@v6
      - name: Hinweis auf die Einstellung für Pages
        if: ${{ failure() && steps.pages.outcome == 'failure' }}
        run: echo "::error::Wählen Sie unter Settings → Pages → Source den Eintrag GitHub Actions und starten Sie den Workflow neu."
      - uses: ./.github/actions/setup
      # Eine unlesbare Datei hält den Preiswechsel nicht auf. Sie bleibt liegen, und die Erinnerung nennt sie.
      - name: Hochgeladene Werte einlesen
        run: bash .github/scripts/quoted.sh fwpub import --inbox --keep-going || true
      - name: Fällige Preise festhalten
        run: bash .github/scripts/quoted.sh fwpub publish --strict --allow-pending
      # PDF-Dateien und Mappen der früheren Läufe. fwpub nimmt nur, was genau zu den heutigen Daten passt.
      - id: restored
        uses: actions/cache/restore@v5
        continue-on-error: true
        with:
          path: .fwpub/documents
          key: dokumente-neueste # den gibt es nie, also gilt der zuletzt aufgehobene Stand
          restore-keys: dokumente-
      - name: Website bauen
        env:
          FWPUB_SITE_URL: ${{ steps.pages.outputs.base_url }}/
        run: bash .github/scripts/quoted.sh fwpub build --published-only
      - id: record
        name: Nachweise nach main bringen
        env:
          GH_TOKEN: ${{ github.token }}
        run: bash .github/scripts/record.sh
      - name: Website ohne die wartenden Preise bauen
        if: ${{ steps.record.outputs.state == 'offered' }}
        env:
          FWPUB_SITE_URL: ${{ steps.pages.outputs.base_url }}/
        run: bash .github/scripts/quoted.sh fwpub build --published-only
      - id: upload
        uses: actions/upload-pages-artifact@v5
        with:
          path: site
      # Ein Cache lässt sich nicht ändern. Sein Name folgt deshalb dem Inhalt, und nur ein neuer Stand wird aufgehoben.
      - id: documents
        name: Stand der Dokumente bestimmen
        continue-on-error: true
        run: |
          [ -d .fwpub/documents ] || exit 0
          digest=$(find .fwpub/documents -type f -print0 | sort -z | xargs -0 sha256sum | sha256sum)
          echo "key=dokumente-${digest%% *}" >> "$GITHUB_OUTPUT"
      - if: ${{ steps.documents.outputs.key != '' && steps.documents.outputs.key != steps.restored.outputs.cache-matched-key }}
        uses: actions/cache/save@v5
        continue-on-error: true
        with:
          path: .fwpub/documents
          key: ${{ steps.documents.outputs.key }}

  deploy:
    name: Online stellen
    needs: build
    if: ${{ needs.build.outputs.state != 'overtaken' }}
    runs-on: ubuntu-24.04
    timeout-minutes: 20
    permissions:
      contents: read
      pages: write # für die Website
      id-token: write # weist den Lauf gegenüber Pages aus
    environment:
      name: github-pages
      url: ${{ needs.build.outputs.address }}
    steps:
      - if: ${{ needs.build.outputs.state != 'offered' }}
        uses: actions/deploy-pages@v5
      - if: ${{ needs.build.outputs.state == 'offered' }}
        uses: actions/checkout@v6
        with:
          persist-credentials: false
      - name: Online stellen, obwohl main geschützt ist
        if: ${{ needs.build.outputs.state == 'offered' }}
        env:
          GH_TOKEN: ${{ github.token }}
          ARTIFACT: ${{ needs.build.outputs.artifact }}
          VERSION: ${{ needs.build.outputs.version }}
        run: bash .github/scripts/online.sh

  # Dieser Lauf gehört noch zum Commit vor den Nachweisen, und den hat Pages vielleicht schon (siehe record.sh).
  again:
    name: Mit dem neuen Commit wiederholen
    needs: build
    if: ${{ needs.build.outputs.state == 'recorded' }}
    runs-on: ubuntu-24.04
    timeout-minutes: 5
    permissions:
      actions: write # startet diesen Workflow
    steps:
      - name: Website veröffentlichen
        env:
          GH_TOKEN: ${{ github.token }}
        run: gh workflow run deploy.yml --repo "$GITHUB_REPOSITORY" --ref main

  remind:
    name: Erinnern
    needs: [build, deploy]
    if: ${{ !cancelled() }}
    runs-on: ubuntu-24.04
    timeout-minutes: 20
    permissions:
      contents: read
      issues: write # für die Erinnerung
    steps:
      - uses: actions/checkout@v6
        with:
          ref: main
          persist-credentials: false
      - uses: ./.github/actions/setup
      - name: Sagen, was zu tun ist
        if: ${{ !cancelled() }}
        env:
          GH_TOKEN: ${{ github.token }}
          FAILED: ${{ needs.build.result != 'success' || needs.deploy.result == 'failure' }}
          STATE: ${{ needs.build.outputs.state }}
        run: bash .github/scripts/remind.sh

  # In öffentlichen Repositorys schaltet GitHub Zeitpläne nach 60 Tagen ohne Aktivität ab, und ein Quartal ist länger.
  schedules:
    name: Zeitpläne eingeschaltet halten
    runs-on: ubuntu-24.04
    timeout-minutes: 5
    permissions:
      actions: write # schaltet die Workflows ein
    steps:
      - name: Einschalten, was niemand von Hand abgeschaltet hat
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          for file in daily.yml fetch.yml; do
            workflow="repos/$GITHUB_REPOSITORY/actions/workflows/$file"
            case "$(gh api "$workflow" --jq .state)" in
              active | disabled_inactivity) gh api --method PUT "$workflow/enable" ;;
            esac
          done
