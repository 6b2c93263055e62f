#!/usr/bin/env bash
# quoted.sh [--to DATEI] BEFEHL…: führt ihn aus und hebt seine Ausgabe für Zusammenfassung und Bericht auf.
# Eingerückt bleibt sie in Markdown reiner Text. Mit --to geht das Ergebnis in die Datei, und nur Meldungen bleiben.
set -euo pipefail

run() {
  if [ "$1" = --to ]; then "${@:3}" > "$2"; else "$@"; fi
}

{ echo; run "$@" 2>&1 | tr -d '\r' | sed 's/^/    /'; echo; } | tee -a "$GITHUB_STEP_SUMMARY" "$RUNNER_TEMP/output.md"
