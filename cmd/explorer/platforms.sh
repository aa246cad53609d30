#!/usr/bin/env bash
# Tries the archives that release.sh made: Windows under Wine, arm64 under QEMU and the page in Chromium.
# Usage: platforms.sh VERSION [FOLDER [go test flags]]. docs/install.md lists the programs that it needs.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
version=${1:?usage: platforms.sh VERSION [FOLDER]}
folder=$(cd "${2:-$root/dist}" && pwd)
archives=$folder/wellspaced-$version
compgen -G "$archives-*" >/dev/null || { echo "platforms.sh: $folder has no archive of $version" >&2; exit 2; }
cd "$root"
WELLSPACED_ARCHIVES=$archives CGO_ENABLED=0 go test -v -count=1 -timeout 30m ./cmd/explorer/platforms "${@:3}"
