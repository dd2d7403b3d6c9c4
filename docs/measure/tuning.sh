#!/bin/sh
# Prints the table "Tuning" of docs/performance.md. It needs R with irace.
# Run it in an empty folder: it keeps each finished race there, and resumes.
set -eu
: "${TABULOOM:=tabuloom}" "${REPEATS:=5}" "${METHODS:=tabu anneal genetic}" "${SHOPS:=flow job}" "${EVALUATIONS:=5000}"
budget="--evaluations $EVALUATIONS --workers 1"

# Each tuner prints its winner as --set flags. Ours is the race's leader, chosen before the verdict has seen a test instance.
ours() {
	$TABULOOM tune $train --test $test --method $method $budget --runs 600 --auto --seed $((1000 * (10 + repeat))) \
		--out "$race.jsonl" >"$race.log" 2>&1
	sed -n 's/^round .* leading://p' "$race.log" | tail -n 1 | sed 's/ the starting settings//; s/ / --set /g'
}

irace() {
	$TABULOOM tune $train --test $test --method $method $budget --runs 600 --irace "$race" --force >/dev/null
	sed '/^test/d' "$race/scenario.txt" >"$race/untested.txt"
	(cd "$race" && Rscript -e "irace::irace.cmdline(c('--scenario', 'untested.txt', '--seed', '$((10 + repeat))'))") >"$race.log"
	sed -n '/^# Best configurations as commandlines/{n;s/^[0-9]*//p;}' "$race.log"
}

# gap NAME FLAGS... is the mean gap on the test instances, over ten seeds that no race has had.
gap() {
	results=$1-test.jsonl
	shift
	$TABULOOM bench $test "$@" $budget --seeds 101..110 --out "$results" >/dev/null 2>&1
	$TABULOOM report "$results" --by method --format csv | awk -F, '$1 == "all" { print $4 }'
}

# repeated TUNER is the mean gap of its winners, with the least and the most.
repeated() {
	for repeat in $(seq "$REPEATS"); do
		race=$shop-$method-$1-$repeat
		if [ ! -f "$race.flags" ]; then
			"$1" >"$race.part"
			mv "$race.part" "$race.flags"
		fi
		gap "$race" --method $method $(cat "$race.flags")
	done >gaps.txt
	sort -n gaps.txt | awk '{ gap[NR] = $1; sum += $1 } END { printf "%.2f (%.2f–%.2f)", sum / NR, gap[1], gap[NR] }'
}

echo '| Class | Method | Default at revision 1 | Default | `tune --auto` | irace |'
echo '|---|---|---|---|---|---|'
for method in $METHODS; do
	echo "{\"format\": 1, \"kind\": \"preset\", \"method\": \"$method\", \"revision\": 1, \"settings\": {}}" >first-$method.json
	for shop in $SHOPS; do
		case $shop in
		flow) train=ta031..ta035 test=ta036..ta040 ;;
		job) train=orb01..orb05 test=orb06..orb10 ;;
		esac
		first=$(gap $shop-$method-first --method first-$method.json)
		default=$(gap $shop-$method-default --method $method)
		byOurs=$(repeated ours)
		byIrace=$(repeated irace)
		printf '| %s shop | `%s` | %.2f | %.2f | %s | %s |\n' $shop $method "$first" "$default" "$byOurs" "$byIrace"
	done
done
