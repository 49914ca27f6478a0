#!/bin/bash
# runner.sh BUILD [PART OF A PATH]...
# Runs the tests that `make list-tests` names, several at once, and counts their cases.
set -u
. "$(dirname "$(readlink -f "$0")")/../../setup.sh"

[[ ${TURBOD_SOFTWARE:-/} == /* ]] || TURBOD_SOFTWARE=$PWD/$TURBOD_SOFTWARE
cd "$1" || exit
shift
logs=test-logs
time_limit=${TURBOD_TIME_LIMIT:-300}
# Tests spend much of their time waiting for a daemon.
at_once=$((cores * 2))

chosen_tests() {
    make -s list-tests | grep -Ff <(printf '%s\n' "$@")
}

# Leaves the output in NAME.log, and a line for each case in NAME.cases.
run_test() {
    local name=$1 base=$logs/${1//\//-} command=("./$1") started=$SECONDS status=0 verdict=ok
    [[ $name == *.dialogue ]] && command=(tests/play "$root/$name")

    { timeout --foreground -k 5 "$time_limit" "${command[@]}"; } </dev/null >"$base.log" 2>&1 ||
        status=$?
    awk -v test="$name" -v status="$status" -f "$root/tests/support/cases.awk" "$base.log" \
        >"$base.cases"
    grep -q ^failed "$base.cases" && verdict=FAILED
    printf '%-6s %4d cases %3d s  %s\n' "$verdict" "$(wc -l <"$base.cases")" \
        $((SECONDS - started)) "$name"
}

run_tests() {
    local name running=0
    for name; do
        ((running++ < at_once)) || wait -n
        run_test "$name" &
    done
    wait
}

show_failed_logs() {
    local cases
    for cases in $(grep -l ^failed "$logs"/*.cases); do
        printf '\n==== %s\n' "$PWD/${cases%.cases}.log"
        grep -aEv '^\[( +RUN +| +OK |=+| +PASSED +)\]' "${cases%.cases}.log" | tail -n 300
    done
}

summarize() {
    echo
    awk -F '\t' '
        { count[$1]++ }
        $1 == "skipped" { skips[$2 ": " $4]++ }
        $1 == "failed" { print "failed: " $2 ": " $3 }
        END {
            for (reason in skips)
                print "skipped " skips[reason] " in " reason
            printf "%d passed, %d failed, %d skipped\n",
                count["passed"], count["failed"], count["skipped"]
            exit count["failed"] > 0
        }' "$logs"/*.cases
}

# Every case starts a daemon, and on a disk most of that time goes to fsync.
make_temporary_folder() {
    local free_kb
    free_kb=$(df -Pk /dev/shm 2>/dev/null | awk 'NR == 2 { print $4 }')
    if [[ -z ${TMPDIR-} && -w /dev/shm ]] && ((free_kb > 1024 * 1024)); then
        mktemp -d -p /dev/shm
    else
        mktemp -d
    fi
}

mapfile -t tests < <(chosen_tests "$@")
((${#tests[@]} > 0)) || die "No test has \"$*\" in its path; \`make list-tests\` in $PWD names them."
rm -rf "$logs" && mkdir "$logs" || exit

# The tests' temporary folders go in here, so that not even a crash leaves one behind.
TMPDIR=$(make_temporary_folder) || exit
trap 'rm -rf "$TMPDIR"' EXIT
# Jobs in the background ignore CTRL-C.
trap 'for job in $(jobs -p); do kill "$job" $(ps -o pid= --ppid "$job"); done; exit 130' INT TERM
export TMPDIR CMOCKA_MESSAGE_OUTPUT=STDOUT UBSAN_OPTIONS=${UBSAN_OPTIONS:-print_stacktrace=1}

run_tests "${tests[@]}"
show_failed_logs
summarize
