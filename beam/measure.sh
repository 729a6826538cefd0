#!/usr/bin/env bash
# Measures the figures of docs/beam.md. Needs Linux and GNU time.
#
#   beam/measure.sh fit|overhead|memory|survival CORPUS.tsv [FLAG...]
#
# CORPUS.tsv is tokenized text with a header, a document a line. FLAGs go to
# "tempera-beam train". TOPICS is the number of topics (100). BIN names a folder
# that already holds tempera, tempera-beam and cluster.
set -euo pipefail

case ${1:-}:$# in
*:[01]) echo "usage: $0 fit|overhead|memory|survival CORPUS.tsv [FLAG...]" >&2; exit 2 ;;
fit:* | overhead:* | memory:* | survival:*) ;;
*) echo "$0: there is no measurement named $1" >&2; exit 2 ;;
esac
measurement=$1 corpus=$(realpath -e "$2") flags=("${@:3}")
common=(--pretokenized -k "${TOPICS:-100}")
scratch=$(mktemp -d)
trap 'jobs -p | xargs -r kill 2>/dev/null || true; rm -rf "$scratch"' EXIT
if [[ -z ${BIN:-} ]]; then
	BIN=$scratch
	go build -C "$(dirname "$0")/.." -o "$BIN" ./cmd/tempera
	go build -C "$(dirname "$0")" -o "$BIN" ./cmd/tempera-beam ./internal/cluster/cmd/cluster
fi
PATH=$(realpath "$BIN"):$PATH
cd "$scratch"
export TMPDIR=$scratch

# Every tenth document is held out, and the rest go into eight files in order.
mkdir parts
awk -v lines="$(wc -l <"$corpus")" '
	NR == 1 { header = $0; next }
	{ file = (NR - 1) % 10 ? "parts/" int(8 * (NR - 2) / lines) ".tsv" : "held-out.tsv" }
	!seen[file]++ { print header >file }
	{ print >file }' "$corpus"

# Prints the CPU seconds of a training command.
cost() {
	/usr/bin/time -o cost -f '%U %S' "$@" "${common[@]}" >/dev/null 2>log || { cat log >&2; exit 1; }
	awk '{ print $1 + $2 }' cost
}
sharded() { cost tempera-beam train "$@" "${flags[@]}"; }

# field NAME COMMAND... prints a number from the top level of a command's JSON.
field() { "${@:2}" --json 2>/dev/null | awk -F '[:,]' -v name="  \"$1\"" '$1 == name { print $2 + 0 }'; }

fit() {
	local shards seed
	echo "| | CPU seconds | perplexity | repeatability |"
	echo "| --- | --- | --- | --- |"
	for shards in ${SHARDS:-0 8 64}; do
		for seed in 0 1; do
			if ((shards)); then sharded parts --shards "$shards" --seed $seed -o $seed; else cost tempera train parts --seed $seed -o $seed; fi
			field perplexity tempera eval $seed held-out.tsv
		done >figures
		field repeatability tempera compare 0 1 >>figures
		xargs <figures | awk -v shards="$shards" '{
			printf "| %s | %.0f | %.0f | %.2f |\n", shards ? shards " shards" : "`tempera train`", ($1 + $3) / 2, ($2 + $4) / 2, $5 }'
	done
}

# The same sweeps in 2 rounds and in 12 differ by the overhead of 10 rounds.
overhead() {
	local run=(sharded parts --shards 8 -o model) few many long
	few=$("${run[@]}" --sweeps 120 --sweeps-per-round 60)
	many=$("${run[@]}" --sweeps 120 --sweeps-per-round 10)
	long=$("${run[@]}" --sweeps 320 --sweeps-per-round 160)
	echo "$few $many $long" | awk '{ printf "CPU seconds: a sweep %.3f, the overhead of a round %.2f\n", ($3 - $1) / 200, ($2 - $1) / 10 }'
}

# start_cluster N sets the flags for Prism in a process of its own, with N others as
# the workers of each job. The file "workers" tells of those.
start_cluster() {
	exec {cluster}> >(exec cluster "$1" >workers)
	until [[ -s workers ]]; do sleep 0.1; done
	read -ra flags_of_cluster <workers
	flags+=("${flags_of_cluster[@]}")
}

copy_corpus() {
	mkdir -p copies
	for copy in $(seq "$1"); do [[ -e copies/$copy ]] || cp -rl parts "copies/$copy"; done
}

memory() {
	local copies before
	export GOMAXPROCS=1
	start_cluster 1
	for copies in 1 10; do
		copy_corpus $copies
		before=$(wc -l <workers)
		sharded copies --shards $((8 * copies)) --sweeps 6 --sweeps-per-round 2 -o model >/dev/null
		sleep 1
		grep ' tokens, ' log
		tail -n +$((before + 1)) workers | awk '$1 == "stopped" { printf " %.0f", $3 / 1024 } END { print " MB, the peaks of the jobs in order" }'
	done
}

# A run on COPIES of the corpus loses one of three workers in round 1 and its driver in round 2.
survival() {
	local run=(tempera-beam train copies "${common[@]}" --sweeps 6 --sweeps-per-round 2 --rounds-per-job 1) own_flags=("${flags[@]}") driver
	start_driver() { "${run[@]}" "${flags[@]}" -o broken --resume >/dev/null 2> >(tee log >&2) & driver=$!; }
	await_round() { until compgen -G "broken.work/round-00000$1-draws-*" >/dev/null; do kill -0 $driver && sleep 0.1 || exit 1; done; }
	copy_corpus "${COPIES:-60}"
	start_cluster 3
	start_driver
	await_round 1
	echo "killing a worker" >&2
	kill -9 "$(awk '$1 == "started" { pid = $2 } END { print pid }' workers)"
	sleep 5
	if ! grep -q 'sent again' log; then
		echo "Prism waits for the dead worker; stopping the driver and resuming" >&2
		kill $driver
		wait $driver || true
		start_driver
	fi
	await_round 2
	echo "killing the driver" >&2
	kill -9 $driver
	wait $driver || true
	"${run[@]}" "${flags[@]}" -o broken --resume >/dev/null
	awk '$1 == "stopped" { n++; if ($3 > peak) peak = $3 } $1 == "together" && $2 > busy { busy = $2 }
		END { printf "%d workers, of at most %.0f MB, and up to %d at work at once\n", n, peak / 1024, busy }' workers
	"${run[@]}" "${own_flags[@]}" -o whole >/dev/null
	cmp broken whole
	diff -r broken.shares whole.shares
	echo "the model and the shares are those of an unbroken run in one process"
}

"$measurement"
