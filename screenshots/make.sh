#!/usr/bin/env bash
# Remakes every picture in this folder. The window's need Xvfb, xdotool and ffmpeg.
set -euo pipefail
cd "$(dirname "$0")"
work=$(mktemp -d)
trap 'kill $(jobs -p) 2>/dev/null; rm -rf "$work"' EXIT
go build -o "$work/explorer" ../cmd/explorer

draw() { "$work/explorer" export --size 960x600 -o "$@"; }
"$work/explorer" export scene:tour --size 800x450 --duration 14 --fps 15 --from "point 12" -o tour.gif
"$work/explorer" export --chapter 5.4 --size 1280x720 -o course.png
"$work/explorer" export scene:knot --storyboard "start=The input,10th steiner=A bad cell,end=The result" \
  --size 240x80mm --dpi 170 -o storyboard.png
draw knot.png scene:knot --theme dark
draw step.png scene:uniform,n=30,d=3 --at "10th steiner"
draw scales.png scene:nested --show insets --hide edges
draw versus.png scene:walk --versus order=greedy --at "point 40" --grain input --camera fit --hide edges,action,caption
draw ellipsoid.png --chapter 12 --iteration 2
draw slice.png scene:blobs --color-by age
# The manual's own script makes the mesh, which needs SciPy.
sed -n '/^import numpy/,/triangles.txt/p' ../docs/diagnosis.md | (cd "$work" && "${PYTHON:-python3}")
draw proof.png "$work/survey.txt" --mesh "$work/triangles.txt" --finding missing-points

Xvfb -displayfd 3 -screen 0 1280x720x24 -nolisten tcp -noreset 3>"$work/display" 2>/dev/null &
until [[ -s $work/display ]]; do sleep 0.1; done
DISPLAY=:$(<"$work/display")
export DISPLAY

# grab FILE CLICKS ARGUMENT... opens the window, clicks at each X,Y, and photographs it.
grab() {
  local file=$1 clicks=$2 click
  shift 2
  WELLSPACED_SETTINGS=$(mktemp -d -p "$work") "$work/explorer" "$@" 2>/dev/null &
  xdotool search --sync --name ' step ' windowfocus >/dev/null
  for click in $clicks; do
    xdotool sleep 1 mousemove "${click%,*}" "${click#*,}" sleep 0.3 click 1
  done
  xdotool mousemove 600 20 sleep 4
  ffmpeg -loglevel error -y -f x11grab -draw_mouse 0 -i "$DISPLAY" -frames:v 1 "$file"
  kill $!
  wait $! || true
}
grab window.png "" scene:tour --at "20th steiner" --grain insertion --hide inspector
grab findings.png "1226,63 1100,230" scene:lattice,n=6,angle=31 --paused
