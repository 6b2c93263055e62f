#!/usr/bin/env bash
# Bringt neue Werte und Nachweise nach main. Die Ausgabe "state" sagt, wie es ausging:
#   recorded   sie stehen dort, oder es gab keine
#   overtaken  main hat sich inzwischen geändert; der Lauf, den diese Änderung startet, übernimmt
#   offered    main ist geschützt; sie warten in einem Pull Request und sind hier zurückgenommen
# shellcheck source-path=SCRIPTDIR
source "$(dirname "$0")/common.sh"

title="Neue Werte und fällige Preise festhalten"
state=recorded

git add --all -- data inbox
# Ein Beispiel mit festem Datum soll sich frei ändern lassen. Seine neuen Nachweise gelten nur für diesen Lauf.
if grep -q '^as_of:' data/utility.yaml; then
  git reset --quiet -- data/published
fi

if ! git diff --cached --quiet; then
  commit "$title"
  if ! git push --quiet origin HEAD:refs/heads/main; then
    git fetch --quiet origin refs/heads/main
    if [ "$(git rev-parse FETCH_HEAD)" != "$(git rev-parse HEAD^)" ]; then
      state=overtaken
    else
      state=offered
      say "main ist geschützt. Neue Preise erscheinen erst, wenn der Pull Request übernommen ist."
      # Auch ohne Pull Request muss die Website weiter, damit kein abgelaufener Preis stehen bleibt.
      set +e
      (set -e; offer fwpub/nachweise "$title")
      set -e
      git reset --quiet --hard HEAD^
    fi
  fi
fi
echo "state=$state" >> "$GITHUB_OUTPUT"
