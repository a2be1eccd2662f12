#!/usr/bin/env bash
# Installs what is missing, builds, runs a benchmark suite and draws its plots.
# Usage: ./reproduce.sh [SUITE [FOLDER]]    quick and results/SUITE, unless given
set -euo pipefail
suite=${1:-quick}
[ ! -f "$suite" ] || suite=$(realpath "$suite")
out=${2:+$(realpath -m "$2")}
cd "$(dirname "$0")"
out=${out:-results/$(basename "$suite" .toml)}
source scripts/setup.sh

ensure "${PRODUCT_NEEDS[@]}"
build build programs
build/bin/ncsp-bench run "$suite" --out "$out"
out=$(realpath "$out")
echo "Report: $out/report.html"
echo "Plots:  $out/plots"
for figure in "$out"/plots/main-{total,distance,listing,errors}.png; do
  [ ! -f "$figure" ] || echo "        $figure"
done
