#!/usr/bin/env bash
# Hält ein Issue offen, solange etwas zu tun ist. Nur eine neue Lage löst eine Nachricht aus.
# shellcheck source-path=SCRIPTDIR
source "$(dirname "$0")/common.sh"

title="Fernwärmepreise: Es ist etwas zu tun"
report="$RUNNER_TEMP/reminder.md"
{
  if [ "$FAILED" = true ]; then
    printf '**Die Website wurde nicht aktualisiert.** Die Ursache steht im [letzten Lauf](%s).\n\n' \
      "$GITHUB_SERVER_URL/$GITHUB_REPOSITORY/actions/workflows/deploy.yml"
  fi
  if [ "$STATE" = offered ]; then
    printf '**Neue Werte oder Preise warten darauf, dass Sie sie übernehmen**, weil main geschützt ist: [Pull Request](%s).\n\n' \
      "$GITHUB_SERVER_URL/$GITHUB_REPOSITORY/compare/main...fwpub/nachweise"
  fi
  fwpub report --reminder || true
} > "$report"
body=$(shortened "$report" | sed '/^\[Vollständiger Bericht\]/d')
forms="$GITHUB_SERVER_URL/$GITHUB_REPOSITORY/actions/workflows"
[ -z "$body" ] || body+="

Zu den Formularen: [Excel-Formular holen]($forms/form.yml) · [Preise freigeben]($forms/publish.yml) · [Preise berichtigen oder beibehalten]($forms/correct.yml)"
cat "$report" >> "$GITHUB_STEP_SUMMARY"

# Nach dem Verfasser filtert jq, denn mit --app oder --author findet GitHub die Issues eines Workflows nicht immer.
number=$(gh issue list --state open --limit 1000 --json number,title,author \
  --jq "map(select(.title == \"$title\" and .author.is_bot))[0].number // empty")
if [ -z "$number" ]; then
  [ -z "$body" ] || gh issue create --title "$title" --body-file - <<< "$body"
elif [ -z "$body" ]; then
  gh issue close "$number" --comment "Erledigt. Es ist nichts mehr offen."
elif [ "$body" != "$(gh issue view "$number" --json body --jq .body)" ]; then
  gh issue edit "$number" --body-file - <<< "$body"
  gh issue comment "$number" --body-file - <<< "$body"
fi
