#!/usr/bin/env bash
# Schreibt den Bericht zu einem Pull Request. Der erste Vorgänger des ausgecheckten Merge-Commits ist main.
# shellcheck source-path=SCRIPTDIR
source "$(dirname "$0")/common.sh"

status=0
write_report HEAD^1 || status=$?
printf '\n[Zusammenfassung und Vorschau der Website](%s) (dort unter „Artifacts“)\n' "$RUN_URL" >> "$RUNNER_TEMP/report.md"

# Der Pull Request eines Forks darf nicht schreiben. Sein Bericht steht nur in der Zusammenfassung.
if [ "$HEAD_REPOSITORY" = "$GITHUB_REPOSITORY" ]; then
  shortened "$RUNNER_TEMP/report.md" | gh pr comment "$PULL_REQUEST" --edit-last --create-if-none --body-file - ||
    echo "::warning::Der Bericht ließ sich nicht als Kommentar anhängen. Er steht in der Zusammenfassung."
fi
exit "$status"
