#!/bin/sh
# Prints the table "Fair defaults" of docs/performance.md. Run it in an empty folder: it keeps its runs there, and resumes.
set -eu
: "${TABULOOM:=tabuloom}" "${SEEDS:=3}" "${EVALUATIONS:=1000000}"

# row TITLE INSTANCES [FLAGS...]
row() {
	title=$1 instances=$2
	shift 2
	results=$(echo "$title-$EVALUATIONS" | tr -cs 'A-Za-z0-9\n' -).jsonl
	$TABULOOM bench $instances "$@" --method anneal,threshold,tabu,vns --evaluations "$EVALUATIONS" --seeds "$SEEDS" \
		--workers 1 --out "$results" >/dev/null
	$TABULOOM report "$results" --by method --format csv | awk -F, -v row="| $title | $instances |" '
		$1 == "all" { gap[$2] = $4 }
		END { printf "%s %.2f | %.2f | %.2f | %.2f |\n", row, gap["anneal"], gap["threshold"], gap["tabu"], gap["vns"] }'
}

# These problems have no public instances here. The defaults were chosen on seeds from 101.
for seed in 1 2; do
	$TABULOOM generate flowshop-due --jobs 50 --machines 5 --seed $seed >flow-due-$seed.json
	$TABULOOM generate jobshop-due --jobs 10 --machines 10 --allowance 1.3 --seed $seed >job-due-$seed.json
	$TABULOOM generate unrelated --jobs 50 --machines 5 --seed $seed >unrelated-$seed.json
done

echo '| Problem | Instances | `anneal` | `threshold` | `tabu` | `vns` |'
echo '|---|---|---|---|---|---|'
row 'Job shop' 'la24 orb03'
row 'One machine' 'wt100:41 wt100:66'
row 'One machine, setups' 'wt_sds_45 wt_sds_65'
row 'Flow shop, sumC' 'ta031 ta041'
row 'Flow shop, Cmax' 'ta021 ta041' --objective Cmax
row 'Flow shop, sumWT' 'flow-due-1.json flow-due-2.json'
row 'Flow shop, setups' 'SDST100_ta031 SDST10_ta041'
row 'Job shop, fuzzy' 'FT10_F LA24_F'
row 'Job shop, sumWT' 'job-due-1.json job-due-2.json'
row 'Parallel, sumWT' 'wt50-2m-61 wt100-4m-61'
row 'Unrelated, Cmax' 'unrelated-1.json unrelated-2.json'
row 'Flexible' 'mk06 mt10c1'
