#!/usr/bin/env bash
# Builds an archive for each system. Usage: release.sh [VERSION [FOLDER]]
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
version=${1:-$(git -C "$root" describe --tags --always --dirty)}
out=${2:-$root/dist}
[[ $version =~ ^[A-Za-z0-9][A-Za-z0-9.+_-]*$ ]] || { echo "release.sh: '$version' is not a version" >&2; exit 2; }
mkdir -p "$out"
out=$(cd "$out" && pwd)
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
cd "$root"

for target in ${TARGETS:-linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64}; do
  export GOOS=${target%/*} GOARCH=${target#*/} CGO_ENABLED=0
  name=wellspaced-$version-$GOOS-$GOARCH
  folder=$stage/$name
  mkdir -p "$folder/docs" "$folder/screenshots"
  go build -trimpath -ldflags="-s -X main.version=$version" -o "$folder/" ./cmd/explorer
  cp README.md LICENSE assets/lesson.txt "$folder"
  cp -R docs/*.md docs/plots "$folder/docs"
  cp screenshots/*.png screenshots/*.gif "$folder/screenshots"
  go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}' ./cmd/explorer | sort -u |
    while read -r module source; do
      printf '\n===== %s\n\n' "$module"
      find "$source" -maxdepth 1 -iname 'licen[cs]e*' -type f -exec cat {} +
    done >"$folder/THIRD-PARTY.txt"
  if [[ $GOOS == windows ]]; then
    # Git makes the zip file, so that no other tool is needed.
    (cd "$folder" && git init -q && git add -f . && git archive --prefix="$name/" -o "$out/$name.zip" "$(git write-tree)")
    echo "$out/$name.zip"
  else
    tar -C "$stage" -czf "$out/$name.tar.gz" "$name"
    echo "$out/$name.tar.gz"
  fi
done
