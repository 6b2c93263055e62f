#!/usr/bin/env bash
# quoted.sh BEFEHL…: führt ihn aus und hebt seine Ausgabe für Zusammenfassung und Bericht auf.
# Eingerückt bleibt sie in Markdown reiner Text.
set -euo pipefail

{ echo; "$@" 2>&1 | tr -d '\r' | sed 's/^/    /'; } | tee -a "$GITHUB_STEP_SUMMARY" "$RUNNER_TEMP/output.md"
