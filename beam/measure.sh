#!/usr/bin/env bash
# Measures the figures of docs/beam.md. Needs Linux and GNU time.
#
#   beam/measure.sh overhead|perplexity|memory CORPUS.tsv [FLAG...]
#
# CORPUS.tsv is tokenized text with a header, a document a line. FLAGs go to
# "tempera-beam train". BIN names a folder that already holds tempera,
# tempera-beam and prism. SWEEPS and SEED change the run of "perplexity".
set -euo pipefail

case ${1:-}:$# in
*:[01]) echo "usage: $0 overhead|perplexity|memory CORPUS.tsv [FLAG...]" >&2; exit 2 ;;
overhead:* | perplexity:* | memory:*) ;;
*) echo "$0: there is no measurement named $1" >&2; exit 2 ;;
esac
measurement=$1 corpus=$(realpath -e "$2") flags=("${@:3}")
scratch=$(mktemp -d)
trap 'jobs -p | xargs -r kill; rm -rf "$scratch"' EXIT
if [[ -z ${BIN:-} ]]; then
	BIN=$scratch
	go build -C "$(dirname "$0")/.." -o "$BIN" ./cmd/tempera
	go build -C "$(dirname "$0")" -o "$BIN" ./cmd/tempera-beam
	[[ $measurement != memory ]] || go build -C "$(dirname "$0")" -o "$BIN" github.com/apache/beam/sdks/v2/go/cmd/prism
fi
PATH=$(realpath "$BIN"):$PATH
cd "$scratch"

# Every tenth document is held out, and the rest go into eight files in order.
mkdir parts
awk -v lines="$(wc -l <"$corpus")" '
	NR == 1 { header = $0; next }
	{ file = (NR - 1) % 10 ? "parts/" int(8 * (NR - 2) / lines) ".tsv" : "held-out.tsv" }
	!seen[file]++ { print header >file }
	{ print >file }' "$corpus"

# Prints the seconds, CPU seconds and peak megabytes of a training command.
cost() {
	/usr/bin/time -o cost -f '%e %U %S %M' "$@" --pretokenized -k 100 -o model >/dev/null 2>log || { cat log >&2; exit 1; }
	awk '{ print $1, $2 + $3, $4 / 1024 }' cost
}
sharded() { cost tempera-beam train "$@" "${flags[@]}"; }

# each NAME COUNT LESS MORE divides the difference of two costs.
each() {
	echo "$3 $4" | awk -v name="$1" -v count="$2" '{ printf "%-44s %6.3f s %6.3f s of CPU\n", name, ($4 - $1) / count, ($5 - $2) / count }'
}

overhead() {
	local plain=(--anneal off --alpha 0.1 --beta 0.01) few many
	few=$(cost tempera train parts "${plain[@]}" --sweeps 40)
	many=$(cost tempera train parts "${plain[@]}" --sweeps 140)
	each "a sweep of tempera train" 100 "$few" "$many"
	few=$(sharded parts "${plain[@]}" --shards 8 --sweeps 40 --sweeps-per-round 10)
	many=$(sharded parts "${plain[@]}" --shards 8 --sweeps 140 --sweeps-per-round 35)
	each "a sweep in 8 shards" 100 "$few" "$many"
	rounds parts 8 "" "$few"
	rounds parts/0.tsv 1 " of an eighth"
	head -n 17 held-out.tsv >tiny.tsv
	rounds tiny.tsv 8 " of 16 documents"
}

# The same sweeps in 4 rounds and in 40 differ by the overhead of 36 rounds.
rounds() {
	local run=(sharded "$1" "${plain[@]}" --shards "$2" --sweeps 40) few many
	few=${4:-$("${run[@]}" --sweeps-per-round 10)}
	many=$("${run[@]}" --sweeps-per-round 1)
	each "a round's overhead, $2 shard(s)$3" 36 "$few" "$many"
}

perplexity() {
	local run=(parts --sweeps "${SWEEPS:-300}" --seed "${SEED:-0}") spent
	spent=$(cost tempera train "${run[@]}")
	score "one machine" "$spent"
	spent=$(sharded "${run[@]}" --shards 8)
	score "8 shards" "$spent"
}

score() {
	tempera eval model held-out.tsv --json 2>/dev/null | awk -F '[:,]' -v name="$1" -v spent="$2" '
		/^  "perplexity"/ { split(spent, s, " "); printf "%-12s perplexity %.1f, %.0f s of CPU\n", name, $2, s[2] }'
}

peak() { awk '/VmHWM/ { print int($2 / 1024) }' "/proc/$1/status"; }

# With Prism in a process of its own, tempera-beam is the worker. Its peak is read
# after the last round, before it turns driver and puts the model together.
memory() {
	local port=${PORT:-8073} copies copy runner worker
	prism -job_port "$port" -serve_http=false -log_level error &
	runner=$!
	until (: <>"/dev/tcp/localhost/$port") 2>/dev/null; do kill -0 $runner && sleep 0.2 || exit 1; done
	mkdir copies
	mkfifo progress
	for copies in 1 10; do
		for copy in $(seq "$copies"); do [[ -e copies/$copy ]] || cp -r parts "copies/$copy"; done
		tempera-beam train copies --pretokenized -k 100 -o model --shards $((8 * copies)) --sweeps 1 --threads 1 \
			--endpoint "localhost:$port" "${flags[@]}" >/dev/null 2>progress &
		worker=$!
		while read -r line; do
			case $line in
			*" tokens, "* | tempera-beam:*) echo "$line" ;;
			"sweep "*) echo "  worker $(peak $worker) MB, Prism $(peak $runner) MB" ;;
			esac
		done <progress
		wait $worker
	done
}

"$measurement"
