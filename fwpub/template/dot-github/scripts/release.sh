#!/usr/bin/env bash
# Das Formular „Preise freigeben“.
# shellcheck source-path=SCRIPTDIR
source "$(dirname "$0")/common.sh"

branch="fwpub/freigabe-$GITHUB_RUN_ID"
title="Preise freigeben"
chosen=(--strict ${THROUGH:+"--through=$THROUGH"} -- ${TARIFF:+"$TARIFF"})
import_inbox

if ! needs_approval; then
  quoted fwpub publish "${chosen[@]}"
  exec bash .github/scripts/propose.sh "$branch" "$title"
fi

if [ -z "$CODE" ]; then
  quoted fwpub approval --out freigabeblatt.pdf "${chosen[@]}"
  if [ -f freigabeblatt.pdf ]; then
    echo "sheet=true" >> "$GITHUB_OUTPUT"
    say "Noch ist nichts freigegeben. Das Freigabeblatt steht unten unter Artifacts. Wer es geprüft hat, startet dieses Formular noch einmal: mit denselben Angaben und dem Code."
  fi
  exit
fi

quoted --to "$RUNNER_TEMP/proposal.json" fwpub approval --json "${chosen[@]}"
refuse_supplier "$RUNNER_TEMP/proposal.json"
quoted fwpub publish --allow-pending --approved-by="$GITHUB_ACTOR" --code="$CODE" "${chosen[@]}"
[ "$GITHUB_REF" = refs/heads/main ] || exec bash .github/scripts/propose.sh "$branch" "$title"

stage
commit "$title"
if git push --quiet origin HEAD:refs/heads/main; then
  gh workflow run deploy.yml --repo "$GITHUB_REPOSITORY" --ref main
  say "Die Preise sind freigegeben und stehen in wenigen Minuten auf der Website."
else
  say "main ist geschützt oder hat sich gerade geändert. Die Freigabe gilt, sobald ihr Pull Request übernommen ist."
  offer "$branch" "$title"
fi
