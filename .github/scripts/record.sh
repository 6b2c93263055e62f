#!/usr/bin/env bash
# Bringt neue Werte und Nachweise nach main. Die Ausgabe "state" sagt, wie es ausging:
#   unchanged  es gab keine
#   recorded   sie stehen dort
#   overtaken  main hat sich inzwischen geändert; der Lauf, den diese Änderung startet, übernimmt
#   offered    main ist geschützt; sie warten in einem Pull Request und sind hier zurückgenommen
# shellcheck source-path=SCRIPTDIR
source "$(dirname "$0")/common.sh"

title="Neue Werte und fällige Preise festhalten"
state=unchanged

stage
# Ein Beispiel mit festem Datum soll sich frei ändern lassen. Seine neuen Nachweise gelten nur für diesen Lauf.
if grep -q '^as_of:' data/utility.yaml; then
  git reset --quiet -- data/published
else
  # Pages behält mitunter die alte Website, wenn die neue vom selben Commit stammt. Deshalb bekommt jeder Wechsel
  # einen eigenen, auch wenn sein Preis schon vorab festgehalten war oder noch fehlt.
  fwpub status --json | sed -n 's/^  "last_change": "\(.*\)".*/\1/p' > .github/letzter-wechsel.txt
  git add .github/letzter-wechsel.txt
fi

if ! git diff --cached --quiet; then
  commit "$title"
  state=recorded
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
      # Pages nimmt nur Commits an, die GitHub kennt. Dieser dient allein als neue Nummer für die Website.
      git push --quiet --force origin HEAD:refs/heads/fwpub/online
      echo "version=$(git rev-parse HEAD)" >> "$GITHUB_OUTPUT"
      git reset --quiet --hard HEAD^
    fi
  fi
fi
echo "state=$state" >> "$GITHUB_OUTPUT"
