#!/usr/bin/env bash
# Was die anderen Skripte gemeinsam haben.
set -euo pipefail

RUN_URL="$GITHUB_SERVER_URL/$GITHUB_REPOSITORY/actions/runs/$GITHUB_RUN_ID"

say() {
  printf '\n%s\n' "$1" | tee -a "$GITHUB_STEP_SUMMARY"
}

quoted() {
  bash .github/scripts/quoted.sh "$@"
}

# Was hochgeladen, aber noch nicht eingelesen ist, zählt mit. Eine unlesbare Datei nennen Bericht und Erinnerung.
import_inbox() {
  fwpub import --inbox --keep-going || true
}

# Wurde die letzte Datei in inbox/ gelöscht, gibt es den Ordner nicht mehr, und git add bräche daran ab.
stage() {
  mkdir -p inbox
  git add --all -- data inbox
  # Das Formular für einen Tarif setzt auch den Namen der Website und entfernt Platzhalter.
  git ls-files -z --modified -- mkdocs.yml site_src | xargs -0 --no-run-if-empty git add --all --
}

# Übersieht dies eine Schreibweise, wird nichts unbemerkt freigegeben: fwpub verlangt den Namen dann selbst.
needs_approval() {
  grep -Eiq "^approval: *[\"']?(true|yes|ja)" data/utility.yaml
}

# refuse_supplier DATEI: schlägt fehl, wenn einer der Commits unter "supplied" von dem stammt, der den Lauf startete.
refuse_supplier() {
  local commits sha login
  commits=$(jq --raw-output '[.supplied[].commit] | unique[]' "$1")
  for sha in $commits; do
    login=$(gh api "repos/$GITHUB_REPOSITORY/commits/$sha" --jq '.author.login // empty')
    if [ -z "$login" ]; then
      say "GitHub kennt zum Commit $sha kein Konto. Ob er von Ihnen stammt, ließ sich nicht prüfen."
    elif [ "$login" = "$GITHUB_ACTOR" ]; then
      say "Nicht freigegeben: Sie haben selbst Werte oder Änderungen dazu eingereicht (Commit $sha). Freigeben muss eine andere Person."
      return 1
    fi
  done
}

commit() {
  git -c user.name='github-actions[bot]' -c user.email='41898282+github-actions[bot]@users.noreply.github.com' \
    commit --quiet --message "$1"
}

# GitHub nimmt höchstens 65.536 Zeichen je Beitrag an.
shortened() {
  LC_ALL=C awk -v url="$RUN_URL" '(size += length + 1) > 60000 { print "\n[Vollständiger Bericht](" url ")"; exit } 1' "$1"
}

# Die Nummer des offenen Pull Requests für einen Branch dieses Repositorys, oder nichts.
pull_request_for() {
  gh pr list --head "$1" --state open --json number,isCrossRepository \
    --jq 'map(select(.isCrossRepository | not))[0].number // empty'
}

# write_report BASIS: schreibt $RUNNER_TEMP/report.md. Schlägt fehl, wenn der Bericht Fehler nennt.
write_report() {
  local status=0
  fwpub report --base "$1" > "$RUNNER_TEMP/report.md" || status=$?
  cat "$RUNNER_TEMP/report.md" >> "$GITHUB_STEP_SUMMARY"
  if [ -s "$RUNNER_TEMP/output.md" ]; then
    printf '\n### Einzelheiten\n' | cat - "$RUNNER_TEMP/output.md" >> "$RUNNER_TEMP/report.md"
  fi
  return "$status"
}

# offer BRANCH TITEL: legt den letzten Commit samt Bericht als Pull Request vor.
# Was ein Workflow pusht, startet die Prüfung nicht von selbst. Deshalb entsteht der Bericht hier.
offer() {
  local branch=$1 title=$2 number
  number=$(pull_request_for "$branch")
  if [ -n "$number" ]; then
    git fetch --quiet origin "refs/heads/$branch"
    if [ "$(git log -1 --format=%s FETCH_HEAD)" != "$title" ] || git diff --quiet FETCH_HEAD HEAD; then
      say "Pull Request #$number wartet noch auf Sie und bleibt, wie er ist."
      return
    fi
  fi
  write_report HEAD^ || true
  git push --quiet --force origin "HEAD:refs/heads/$branch"
  if [ -n "$number" ]; then
    shortened "$RUNNER_TEMP/report.md" | gh pr edit "$number" --body-file -
    say "Pull Request #$number ist aktualisiert."
  elif url=$(shortened "$RUNNER_TEMP/report.md" | gh pr create --base main --head "$branch" --title "$title" --body-file -); then
    say "Bitte lesen Sie den Bericht und übernehmen Sie dann den Pull Request: $url"
  else
    say "Der Workflow konnte keinen Pull Request öffnen. Öffnen Sie ihn selbst: $GITHUB_SERVER_URL/$GITHUB_REPOSITORY/compare/main...$branch?expand=1"
    say "Dauerhaft hilft Settings → Actions → General → Allow GitHub Actions to create and approve pull requests."
    return 1
  fi
}
