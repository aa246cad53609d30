#!/usr/bin/env bash
# Builds the explorer as a static folder for browsers. Usage: web.sh [FOLDER]
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
out=${1:-$root/dist/web}
mkdir -p "$out"
out=$(cd "$out" && pwd)
cd "$root"

GOOS=js GOARCH=wasm go build -trimpath -ldflags=-s -o "$out/explorer.wasm" ./cmd/explorer
{
  printf 'const explorerProgram = "'
  gzip -n <"$out/explorer.wasm" | base64 | tr -d '\n'
  printf '";\n'
} >"$out/explorer.js"
rm "$out/explorer.wasm"
install -m 644 "$(go env GOROOT)/lib/wasm/wasm_exec.js" assets/web/index.html assets/icon.svg LICENSE "$out"
echo "Open $out/index.html, or put the folder on any web server."
