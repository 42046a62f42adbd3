#!/usr/bin/env bash
# Follows the first section of docs/extending.md in an empty folder outside the checkout: saves its Java, runs its
# commands, and checks that the new policy has a line in the table.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

first_block() {
  awk -v fence="\`\`\`$1" '$0 == fence { inside = 1; next } inside && /^```/ { exit } inside' "$root/docs/extending.md"
}

cd "$work"
first_block java >Salvage.java
PATH=$root:$PATH bash -euc "$(first_block sh)" | tee table.txt
[ "$(wc -l <Salvage.java)" -lt 40 ]
[ "$(grep -c '^salvage ' table.txt)" -eq 2 ]
