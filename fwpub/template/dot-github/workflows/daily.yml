# Der Zeitplan hat eine eigene Datei: Schaltet GitHub sie ab, läuft deploy.yml weiter und schaltet sie wieder ein.
name: "Von selbst: Täglicher Lauf"

# Die Zeiten sind UTC. 23:17 liegt im Sommer wie im Winter nach Mitternacht deutscher Zeit.
# Geplante Läufe verspäten sich oder fallen aus, deshalb folgt am Morgen ein zweiter.
on:
  schedule:
    - cron: "17 23 * * *"
    - cron: "43 4 * * *"

permissions: {}

concurrency:
  group: daily

jobs:
  start:
    name: Veröffentlichung starten
    runs-on: ubuntu-24.04
    timeout-minutes: 5
    permissions:
      actions: write # startet deploy.yml
    steps:
      - name: Website veröffentlichen
        env:
          GH_TOKEN: ${{ github.token }}
        run: gh workflow run deploy.yml --repo "$GITHUB_REPOSITORY" --ref main
