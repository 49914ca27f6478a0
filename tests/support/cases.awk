# Turns cmocka's output into a line for each case: verdict, test, case and the reason for a skip,
# with tabs between. `test` is the test's path, and `status` its exit code.

function record(verdict, name, reason) {
    printf "%s\t%s\t%s\t%s\n", verdict, test, name, reason
    count[verdict]++
    cases++
    running = ""
}

function ending() {
    if (status == 124)
        return "out of time"
    return status > 128 ? "ended by signal " (status - 128) : "exit code " status
}

/\[ RUN      \] / {
    if (running != "")
        record("failed", running)
    running = substr($0, index($0, "[ RUN      ] ") + 13)
    said = "no reason given"
    next
}
running == "" { next }
/\[       OK \] / { record("passed", running); next }
/\[  SKIPPED \] / { record("skipped", running, said); next }
/\[  FAILED  \] / { record("failed", running); next }
/^\[==========\] / { record("failed", running); next }
{ said = $0 }

END {
    if (running != "")
        record("failed", running " (" ending() ")")
    else if (status != 0 && !count["failed"])
        record("failed", "(" ending() " outside any case)")
    else if (!cases)
        record("failed", "(it ran no case)")
}
