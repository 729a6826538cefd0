# Runs named steps side by side, and prints each one's output and time as it ends.

scratch=$(mktemp -d)
steps=()
trap 'rm -rf "$scratch"' EXIT
# Each step is a process group, so that an interrupt can end all that it started.
set -m
trap 'for job in $(jobs -p); do kill -- "-$job"; done; exit 130' INT TERM HUP

# step NAME "NEEDED STEPS" COMMAND... starts COMMAND once the needed steps have passed.
step() {
	steps+=("$1")
	run_step "$@" </dev/null &
}

run_step() {
	local name=$1 needs=$2 need result=passed
	shift 2
	for need in $needs; do
		until [[ -s $scratch/$need.result ]]; do sleep 1; done
		if [[ $(<"$scratch/$need.result") != passed ]]; then
			echo "not run, as $need did not pass" >"$scratch/$name.result"
			return
		fi
	done
	local TIMEFORMAT="began at $SECONDS s, took %0R s; CPU %0U s user, %0S s system"
	# Bash ignores -e in a command whose status is tested, so it is tested afterwards.
	set +e
	{ time strictly "$@"; } 2>"$scratch/$name.time"
	(($? == 0)) || result=FAILED
	echo "== $name $result: $(cat "$scratch/$name.time" "$scratch/$name.log" | grep -v '^go: downloading')"
	echo "$result" >"$scratch/$name.result"
}

strictly() { (set -e; "$@") >"$scratch/$name.log" 2>&1; }

# finish waits for all steps, lists them, and fails unless each has passed.
finish() {
	local name result status=0
	wait
	echo
	for name in "${steps[@]}"; do
		result=$(cat "$scratch/$name.result") || result=FAILED
		[[ $result == passed ]] || status=1
		printf '%-15s %s  %s\n' "$name" "$result" "$(cat "$scratch/$name.time" 2>/dev/null)"
	done
	echo "$SECONDS s in all"
	return "$status"
}
