#!/usr/bin/env bash
# Usage: tools/release/check-package.sh [SPEC]
# Installs the package in an empty folder, as a user would, then type-checks and runs a small program there.
# SPEC is anything that `npm install` takes, such as a git URL. Without it, this folder is packed into a tarball.
set -euo pipefail

root=$(cd "$(dirname "$0")/../.." && pwd)
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT

spec=${1:-}
if [ -z "$spec" ]; then
  (cd "$root" && npm pack --loglevel=warn --pack-destination "$folder")
  spec=$(echo "$folder"/*.tgz)
fi

mkdir "$folder/consumer"
cd "$folder/consumer"
cp "$root"/tools/release/consumer/* .
echo '{ "private": true, "type": "module" }' >package.json
npm install --no-audit --no-fund "$spec"
node generate.js
"$root/node_modules/.bin/tsc"
node main.js
node --disallow-code-generation-from-strings stored.js

cp "$root"/examples/{orders.csv,rules.yaml} .
tungsten=node_modules/.bin/tungsten
count=$($tungsten query "SELECT * FROM t WHERE qty > 1" orders.csv --count)
status=0
$tungsten check orders.csv --rules rules.yaml --rejects rejects.csv || status=$?
found="$count $status $(grep -c in_stock rejects.csv)"
[ "$found" = "2 1 2" ] || { echo "The count, the exit code and the rejects are $found, not 2 1 2." >&2; exit 1; }
$tungsten --version
echo "The installed command works."
