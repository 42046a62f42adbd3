#!/usr/bin/env bash
# Follows docs/extending.md in an empty folder outside the checkout: saves its three classes, runs its commands, checks
# the results, and serves its cache.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
server=
trap '[ -z "$server" ] || kill "$server"; rm -rf "$work"' EXIT
PATH=$root:$PATH

# The Nth block of a language.
block() {
  awk -v fence="\`\`\`$1" -v n="$2" '$0 == fence && ++seen == n { inside = 1; next } inside && /^```/ { exit } inside' \
    "$root/docs/extending.md"
}

# Saves the Nth block of Java, which must have fewer than this many lines.
save() {
  block java "$1" >"$2"
  [ "$(wc -l <"$2")" -lt "$3" ]
}

# Some columns of the results, by name.
cells() {
  awk -F, -v names="$*" '
    NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i; n = split(names, name, " "); next }
    { for (i = 1; i <= n; i++) printf "%s%s", $at[name[i]], i < n ? " " : "\n" }' compared/results.csv
}

cd "$work"
save 1 Salvage.java 40
save 2 Churn.java 30
save 3 Ring.java 100

bash -euc "$(block sh 1)" | tee table.txt
[ "$(grep -c '^salvage ' table.txt)" -eq 2 ]

# Three caches, each the same on both devices, with hits and erases and no wrong value.
bash -euc "$(block sh 2)"
[ "$(cells cache placement hits erases nand_write_bytes flash_reads | sort | uniq -c | grep -c '^ *2 ')" -eq 3 ]
[ "$(cells wrong_values hits erases | grep -c '^0 [1-9][0-9]* [1-9]')" -eq 6 ]
[ "$(cells cache laps | grep -c '^ring [1-9]')" -eq 2 ]

flashbed serve --plugins mine.jar --cache ring --flash 16MiB --port 0 >served.txt &
server=$!
until port=$(sed -n 's/^listening on 127\.0\.0\.1:\([0-9]*\).*/\1/p' served.txt) && [ -n "$port" ]; do
  kill -0 "$server"
  sleep 0.2
done
exec 3<>"/dev/tcp/127.0.0.1/$port"
# The fillers push the first value out of the buffer, so that it is read from flash.
printf 'set first 0 0 5 noreply\r\nhello\r\n' >&3
for filler in 1 2 3 4; do
  printf 'set filler%s 0 0 100000 noreply\r\n%0100000d\r\n' "$filler" 0 >&3
done
printf 'get first\r\nquit\r\n' >&3
[ "$(timeout 60 tr -d '\r' <&3)" = $'VALUE first 0 5\nhello\nEND' ]
echo "The guide's cache served its value from flash."
