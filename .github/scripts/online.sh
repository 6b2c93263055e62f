#!/usr/bin/env bash
# Stellt die Website unter dem Commit $VERSION online. actions/deploy-pages nimmt immer den Commit des Laufs,
# und ist main geschützt, hat Pages diesen vielleicht schon (siehe record.sh).
set -euo pipefail

deployments="repos/$GITHUB_REPOSITORY/pages/deployments"
token=$(curl --fail --silent --show-error --header "Authorization: bearer $ACTIONS_ID_TOKEN_REQUEST_TOKEN" \
  "$ACTIONS_ID_TOKEN_REQUEST_URL" | jq --exit-status --raw-output .value)
echo "::add-mask::$token"
id=$(gh api --method POST "$deployments" --field artifact_id="$ARTIFACT" --raw-field pages_build_version="$VERSION" \
  --raw-field oidc_token="$token" --jq .id)

for _ in $(seq 120); do
  status=$(gh api "$deployments/$id" --jq .status) || status=unbekannt
  case "$status" in
    succeed) exit ;;
    *failed | *cancelled | *lost) break ;;
  esac
  sleep 5
done
echo "::error::GitHub Pages hat die Website nicht übernommen ($status). Starten Sie den Workflow neu."
exit 1
