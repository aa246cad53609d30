#!/usr/bin/env bash
# Builds an archive for each system, and tries those that can run here.
# Usage: release.sh [VERSION [FOLDER]]. TARGETS picks systems, and TRY=no only builds.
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
packaging=cmd/explorer/packaging

add_manual() {
  mkdir -p "$folder/docs" "$folder/screenshots"
  cp README.md LICENSE assets/lesson.txt "$folder"
  cp -R docs/*.md docs/plots "$folder/docs"
  cp screenshots/*.png screenshots/*.gif "$folder/screenshots"
}

add_licences() {
  go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}' ./cmd/explorer | sort -u |
    while read -r module source; do
      printf '\n===== %s\n\n' "$module"
      find "$source" -maxdepth 1 -iname 'licen[cs]e*' -type f -exec cat {} +
    done >"$folder/THIRD-PARTY.txt"
}

# Windows has an explorer.exe of its own, which comes first on the path.
finish_windows() { cp "$folder/explorer.exe" "$folder/wellspaced.exe"; }

finish_linux() {
  cp "$packaging/wellspaced.desktop" "$packaging/install.sh" "$folder"
  cp assets/icon.svg "$folder/wellspaced.svg"
}

finish_darwin() {
  local contents=$folder/wellspaced.app/Contents number=0
  # macOS takes only numbers and dots as a version.
  [[ $version =~ ^v?([0-9]+(\.[0-9]+){0,2})($|[-+]) ]] && number=${BASH_REMATCH[1]}
  mkdir -p "$contents/MacOS" "$contents/Resources"
  ln "$folder/explorer" "$contents/MacOS/wellspaced" # a hard link, which tar stores once
  cp assets/icon.icns "$contents/Resources"
  sed "s/@VERSION@/$number/" "$packaging/Info.plist" >"$contents/Info.plist"
}

# build runs in a subshell, to keep the target from what follows.
build() (
  export GOOS=${1%/*} GOARCH=${1#*/} CGO_ENABLED=0
  name=wellspaced-$version-$GOOS-$GOARCH
  folder=$stage/$name
  if [[ $GOOS == js ]]; then
    cmd/explorer/web.sh "$folder" >/dev/null
  else
    add_manual
    go build -trimpath -ldflags="-s -X main.version=$version" -o "$folder/" ./cmd/explorer
  fi
  add_licences
  case $GOOS in windows | linux | darwin) "finish_$GOOS" ;; esac
  if [[ $GOOS == windows || $GOOS == js ]]; then
    # Git makes the zip file, so that no other tool is needed.
    git init -q --bare "$stage/$name.git"
    export GIT_DIR=$stage/$name.git GIT_WORK_TREE=$folder
    cd "$folder"
    git add -f .
    git archive --prefix="$name/" -o "$out/$name.zip" "$(git write-tree)"
    echo "$out/$name.zip"
  else
    tar -C "$stage" -czf "$out/$name.tar.gz" "$name"
    echo "$out/$name.tar.gz"
  fi
)

for target in ${TARGETS:-linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 js/wasm}; do
  build "$target"
done
[[ ${TRY:-yes} == no ]] || cmd/explorer/platforms.sh "$version" "$out" >&2
