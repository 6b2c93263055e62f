#!/usr/bin/env bash
# Das Formular „Brief oder Tabelle holen“.
# shellcheck source-path=SCRIPTDIR
source "$(dirname "$0")/common.sh"

[ -z "$PAGES_URL" ] || export FWPUB_SITE_URL="$PAGES_URL/"
import_inbox
mkdir dokument
tariff=(-- ${TARIFF:+"$TARIFF"})
notice=(fwpub notice ${DAY:+"--on=$DAY"})
[ -n "$TARIFF" ] || notice+=(--all)
# Ein Tarif, dem noch ein Wert fehlt, hält die anderen nicht auf.
prices=(fwpub export --allow-pending ${DAY:+"--since=$DAY"})
[ "$FEES" != true ] || prices+=(--fees)

case "$DOCUMENT" in
  Brief*) quoted "${notice[@]}" --out dokument/brief.docx "${tariff[@]}" ;;
  Text*) quoted --to dokument/bekanntgabe.txt "${notice[@]}" "${tariff[@]}" ;;
  Preise*Excel*) quoted "${prices[@]}" --excel --out dokument/preise.xlsx "${tariff[@]}" ;;
  Preise*Semikolon*) quoted "${prices[@]}" --excel --out dokument/preise.csv "${tariff[@]}" ;;
  Preise*Komma*) quoted "${prices[@]}" --out dokument/preise.csv "${tariff[@]}" ;;
  Standard*) quoted fwpub cases --allow-pending ${DAY:+"--from=$DAY"} --out dokument/standardfaelle.xlsx "${tariff[@]}" ;;
esac

# Wer nur die Datei weitergibt, soll die Warnungen mit in der Hand haben.
if grep -q '[^[:space:]]' "$RUNNER_TEMP/output.md"; then
  cp "$RUNNER_TEMP/output.md" dokument/BITTE-LESEN.txt
  say "**Bitte lesen Sie die Meldungen oben.** Preise, die noch nicht feststehen oder nicht freigegeben sind, fehlen in einer Tabelle für die Abrechnung."
fi
say "Die Datei steht unten unter Artifacts."
