# shellcheck shell=bash
# What the checks share. Each works in a folder of its own, and ends what it started.
set -euo pipefail

ROOT=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../..")
WORK=$(mktemp -d)
export VOLMON=$ROOT/build/release/volmon
started=()
cd "$WORK"

clean_up() {
  ((${#started[@]} == 0)) || kill "${started[@]}" 2>/dev/null || true
  wait
  rm -rf "$WORK"
}
trap clean_up EXIT

fail() {
  echo "Failed: $*" >&2
  tail -n 8 "$WORK"/*.log >&2
  exit 1
}

# start NAME COMMAND... runs it in the background, with its output in NAME.log.
start() {
  "${@:2}" >"$1.log" 2>&1 &
  started+=($!)
}

# eventually PATTERN COMMAND... prints the first match in the command's output, within half a minute.
eventually() {
  local match
  for _ in {1..60}; do
    match=$("${@:2}" 2>/dev/null | grep -oE -e "$1" | sed -n 1p) || true
    [[ -n $match ]] && echo "$match" && return
    sleep 0.5
  done
  fail "'${*:2}' never gave '$1'"
}

# trades SYMBOL... prints a price a minute for each, up and down by 0.1%.
trades() {
  local minute symbol
  echo time,symbol,price
  for minute in {0..299}; do
    for symbol in "$@"; do
      printf '2026-01-05T%d:%02d:00Z,%s,100.%d\n' $((15 + minute / 60)) $((minute % 60)) "$symbol" $((minute % 2))
    done
  done
}

# try_installed PREFIX runs the demo, a replay, and a program built against the client.
try_installed() {
  local volmon=$1/bin/volmon url engine
  start demo "$volmon" demo
  url=$(eventually 'http://127.0.0.1:[0-9]+' cat demo.log)
  eventually '"index.30d": ?[0-9]' curl -s "$url/api/v1/latest" >/dev/null
  eventually uPlot curl -s "$url/app.js" >/dev/null

  trades SPX >trades.csv
  # The squares of 59 five-minute returns of ln(1.001).
  eventually 'SPX,5\.894[0-9]*e-05' "$volmon" replay trades.csv --select rv.5min >/dev/null

  cp -r "$ROOT/sdk/cpp/examples" example
  cmake -S example -B example/build -G Ninja -DCMAKE_PREFIX_PATH="$1" >build.log
  cmake --build example/build >>build.log
  start feed "$volmon" feed sim --bind "ipc://$WORK/feed" --speed 60
  engine=ipc://$WORK/engine
  start engine "$volmon" engine --connect "ipc://$WORK/feed" --bind "$engine"
  start client example/build/watch_index "$engine"
  eventually '^SIM [0-9]' cat client.log >/dev/null
}
