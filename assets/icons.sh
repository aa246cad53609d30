#!/usr/bin/env bash
# Remakes the icon of each system from icon.svg. It needs rsvg-convert.
set -euo pipefail
cd "$(dirname "$0")"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

draw() { rsvg-convert --width "$1" --height "$1" icon.svg; }

# chunk writes a type, a length of four bytes that counts these eight, and a file.
chunk() {
  printf '%s' "$1"
  printf '%b' "$(printf '%08x' $(($(wc -c <"$2") + 8)) | sed 's/../\\x&/g')"
  cat "$2"
}

draw 256 >icon.png

# An .icns file is one chunk that holds a chunk for each size.
for type_and_size in ic11:32 ic12:64 ic07:128 ic08:256 ic09:512; do
  draw "${type_and_size#*:}" >"$work/picture"
  chunk "${type_and_size%:*}" "$work/picture"
done >"$work/chunks"
chunk icns "$work/chunks" >icon.icns

# The Go linker puts a .syso file into every Windows build.
go run github.com/tc-hib/go-winres@v0.3.3 simply --arch amd64 --manifest none --icon icon.png \
  --product-name wellspaced --file-description wellspaced --out ../cmd/explorer/icon
