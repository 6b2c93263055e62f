#!/usr/bin/env bash
# Das Formular „Preise berichtigen oder beibehalten“.
# shellcheck source-path=SCRIPTDIR
source "$(dirname "$0")/common.sh"

options=("--reason=$REASON")
[ "$ALL" != true ] || options+=(--all)
if needs_approval; then options+=("--approved-by=$GITHUB_ACTOR"); fi
tariff=(-- ${TARIFF:+"$TARIFF"})
import_inbox

case "$ACTION" in
  "Preise berichtigen")
    if [ -z "$SINCE" ]; then
      say "Zum Berichtigen fehlt der erste Tag. Füllen Sie das Formular noch einmal aus."
      exit 1
    fi
    options+=("--from=$SINCE" ${CLAUSE:+"--clause=$CLAUSE"})
    [ "$FEES" != true ] || options+=(--fees)
    [ "$BILLING" != true ] || options+=(--billing)
    read -r -a prices <<< "${PRICE//[,;]/ }"
    for price in "${prices[@]}"; do options+=("--price=$price"); done
    if needs_approval; then
      quoted --to "$RUNNER_TEMP/proposal.json" fwpub correct --dry-run --json "${options[@]}" "${tariff[@]}"
      refuse_supplier "$RUNNER_TEMP/proposal.json"
    fi
    quoted fwpub correct "${options[@]}" "${tariff[@]}"
    ;;
  "Preise beibehalten" | "Tarif zurückziehen")
    # Sonst träfe die Entscheidung mehr, als das Formular zu sagen scheint.
    if [ -n "$SINCE$CLAUSE$PRICE" ] || [ "$FEES" = true ] || [ "$BILLING" = true ]; then
      say "Diese Auswahl gilt für den ganzen Tarif. Lassen Sie die Felder leer, die nur zum Berichtigen gehören."
      exit 1
    fi
    if [ "$ACTION" = "Preise beibehalten" ]; then command=keep; else command=withdraw; fi
    quoted fwpub "$command" "${options[@]}" "${tariff[@]}"
    ;;
esac
exec bash .github/scripts/propose.sh "fwpub/berichtigung-$GITHUB_RUN_ID" "$ACTION"
