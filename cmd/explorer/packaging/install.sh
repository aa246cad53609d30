#!/bin/sh
# Adds wellspaced to this user's menu of applications, and to ~/.local/bin.
set -eu
cd "$(dirname "$0")"
program=$HOME/.local/bin/wellspaced
data=${XDG_DATA_HOME:-$HOME/.local/share}
icon=$data/icons/hicolor/scalable/apps/wellspaced.svg
launcher=$data/applications/wellspaced.desktop

install -D -m 755 explorer "$program"
install -D -m 644 wellspaced.svg "$icon"
mkdir -p "$data/applications"
# A menu may not search ~/.local/bin, so the launcher gets the whole path, escaped as its format asks.
quoted=$(printf '%s' "$program" | sed 's/["`$\\]/\\&/g; s/\\/\\\\/g; s/%/%%/g')
{
  grep -v '^Exec=' wellspaced.desktop
  printf 'Exec=env WELLSPACED_FROM_ICON=1 "%s" view %%f\n' "$quoted"
} >"$launcher"
printf 'Installed. To undo it, delete:\n  %s\n  %s\n  %s\n' "$program" "$icon" "$launcher"
