#!/usr/bin/env bash
# propose.sh BRANCH TITEL: legt die Änderungen in data/ zur Freigabe vor.
# Lief der Workflow auf einem anderen Branch als main, kommen sie auf diesen und in dessen Pull Request.
# shellcheck source-path=SCRIPTDIR
source "$(dirname "$0")/common.sh"

stage
if git diff --cached --quiet; then
  say "Es gab nichts zu ändern."
  exit
fi
commit "$2"

if [ "$GITHUB_REF" = refs/heads/main ]; then
  offer "$1" "$2"
  exit
fi

write_report "$(git merge-base origin/main HEAD)" || true
git push --quiet origin "HEAD:refs/heads/$GITHUB_REF_NAME"
number=$(pull_request_for "$GITHUB_REF_NAME")
if [ -n "$number" ]; then
  shortened "$RUNNER_TEMP/report.md" | gh pr comment "$number" --body-file -
fi
say "Die Änderung liegt auf dem gewählten Branch. Sie gilt, sobald dessen Pull Request übernommen ist."
