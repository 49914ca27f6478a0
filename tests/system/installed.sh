#!/bin/bash
# installed.sh BINDIR MANDIR: an installed turbod starts, and a caller logs on and runs a program.
set -eu
PATH=$(realpath "$1"):$PATH
mandir=$(realpath "$2")
patience=${TURBOD_PATIENCE:-30}

fail() {
    echo "installed.sh: $*" >&2
    exit 1
}

# expect DESCRIPTOR PATTERN: reads until it matches, and leaves the groups in BASH_REMATCH.
expect() {
    local seen='' byte
    until [[ $seen =~ $2 ]]; do
        LC_ALL=C IFS='' read -r -N 1 -t "$patience" -u "$1" byte ||
            fail "expected \"$2\", but got: $seen"
        seen+=$byte
    done
}

say() {
    printf '%s\r' "$1" >&"$line"
}

for file in "$1"/turbo{d,ctl}; do
    [[ -x $file ]] || fail "$file is missing; run make install first"
done
for page in man8/turbod.8 man1/turboctl.1 man5/turbod.conf.5; do
    [[ -s $mandir/$page || -s $mandir/$page.gz ]] || fail "$mandir/$page is missing"
done

work=$(mktemp -d)
cd "$work"
exec {output}< <(exec turbod --data service --listen 127.0.0.1:0)
daemon=$!
trap 'kill "$daemon" 2>/dev/null && wait "$daemon"; rm -rf "$work"' EXIT

expect "$output" $'Password: (.+)\n'
password=${BASH_REMATCH[1]}
expect "$output" $'listening on 127.0.0.1:([0-9]+)\n'
exec {line}<>"/dev/tcp/127.0.0.1/${BASH_REMATCH[1]}"

expect "$line" 'Enter User-ID: '
say SYSTEM
expect "$line" 'Enter Password: '
say "$password"
expect "$line" '0A}'
say 'DIR LOG*.*'
expect "$line" 'LOGOFF.*0A}'

export TURBOD_DATA=$work/service
[[ $(turboctl who) == *SYSTEM* ]] || fail "turboctl who does not list the caller"
turboctl shutdown --delay 0 >/dev/null
wait "$daemon" || fail "turbod exited with $?"
echo "$1: turbod started, and SYSTEM logged on and ran DIR"
