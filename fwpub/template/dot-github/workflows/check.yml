# Prüft einen Pull Request und berichtet, was er an den Preisen ändert. In das Repository schreibt er nichts.
name: "Von selbst: Änderung prüfen"

on:
  pull_request:

permissions: {}

env:
  FWPUB_LANG: de

concurrency:
  group: check-${{ github.event.pull_request.number }}
  cancel-in-progress: true

jobs:
  check:
    name: Bericht und Vorschau
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    permissions:
      contents: read
      pages: read # für die Adresse der Website
      pull-requests: write # für den Bericht als Kommentar
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 2
          persist-credentials: false
      - uses: ./.github/actions/setup
      - name: Hochgeladene Preisblätter nachrechnen
        run: |
          git diff -z --name-only --no-renames --diff-filter=AM HEAD^1 HEAD -- audit ':!audit/README.md' |
            while IFS= read -r -d '' file; do
              bash .github/scripts/quoted.sh echo "$file:"
              bash .github/scripts/quoted.sh fwpub audit -- "$file" || true
            done
      - name: Bericht schreiben
        env:
          GH_TOKEN: ${{ github.token }}
          PULL_REQUEST: ${{ github.event.pull_request.number }}
          HEAD_REPOSITORY: ${{ github.event.pull_request.head.repo.full_name }}
        run: bash .github/scripts/review.sh
      # Ob die Prüfung besteht, entscheidet der Bericht. Er lässt Werte gelten, die einfach noch ausstehen.
      - name: Befunde an ihren Zeilen vermerken
        if: ${{ !cancelled() }}
        run: |
          fwpub import --inbox --keep-going || true
          fwpub check --annotate || true
      - id: pages
        uses: actions/configure-pages@v6
        continue-on-error: true # ohne Pages gilt die Adresse aus mkdocs.yml
      - uses: actions/cache/restore@v5
        continue-on-error: true
        with:
          path: .fwpub/documents
          key: dokumente-neueste # den gibt es nie, also gilt der zuletzt aufgehobene Stand
          restore-keys: dokumente-
      # Die Vorschau zeigt auch, was noch auf Freigabe wartet. Ihre Nachweise werden mit dem Lauf verworfen.
      - name: Vorschau bauen
        env:
          PAGES_URL: ${{ steps.pages.outputs.base_url }}
        run: |
          [ -z "$PAGES_URL" ] || export FWPUB_SITE_URL="$PAGES_URL/"
          code=$(fwpub approval --strict --json | jq --raw-output '.code // empty')
          fwpub publish --strict --allow-pending ${code:+--approved-by=Vorschau "--code=$code"}
          bash .github/scripts/quoted.sh fwpub build --published-only --documents current
      - uses: actions/upload-artifact@v7
        with:
          name: vorschau
          path: site
          retention-days: 14
