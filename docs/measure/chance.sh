#!/bin/sh
# Counts how often tune --auto claims a gain where there is none. Run it in an empty folder.
# These coolings are too close to differ in merit, but each soon sends a run along another path.
set -eu
: "${TABULOOM:=tabuloom}" "${TRIES:=100}"

for try in $(seq "$TRIES"); do
	$TABULOOM tune ta001..ta004 --method anneal --vary cooling=0.928,0.929,0.93,0.931,0.932 --auto --runs 60 --evaluations 1000 \
		--seed $((1000 * try)) --workers 1 --out "try-$try.jsonl" 2>/dev/null
done >verdicts.txt
echo "Of $TRIES races, $(grep -c 'On [0-9]* fresh trials\|No gain is shown' verdicts.txt) had another winner than the start," \
	"and $(grep -c 'better than the start' verdicts.txt) claimed a gain."
