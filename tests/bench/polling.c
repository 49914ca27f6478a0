/* Programs that poll for a key: those that only wait, and one that computes meanwhile. */
#include <stdlib.h>

#include "tests/bench/crowd.h"
#include "tests/bench/figures.h"
#include "tests/bench/gauges.h"
#include "tests/bench/stage.h"
#include "tests/support/files.h"

enum {
    POLLERS = 1000,
    MOST_LOAD = 5, /* Percentages. */
    MOST_SLOWING = 5,
    SETTLING_SECONDS = 2,
    WATCH_SECONDS = 8, /* The longest that a parked program sleeps. */
    ROUNDS = 5,
};

#define BASIC_PROMPT "Ok\r\n"
#define RESULT "1899 primes\r\n" BASIC_PROMPT

/*
 * A sieve. MBASIC calls the BIOS for the console's status before each statement. From line 10, XOR
 * A takes the place of the trap there, so that a poll never leaves the Z80.
 */
static const char work[] = "10 A=PEEK(1)+256*PEEK(2)+4: T=PEEK(A)+256*PEEK(A+1)\r\n"
                           "20 H=PEEK(T): POKE T,175: GOSUB 40: POKE T,H: END\r\n"
                           "30 A=0: T=0: H=0: GOSUB 40: END\r\n"
                           "40 DEFINT C,F,I-P: DIM F(8190): FOR N=1 TO 5: C=0\r\n"
                           "50 FOR I=0 TO 8190: F(I)=1: NEXT\r\n"
                           "60 FOR I=0 TO 8190: IF F(I)=0 THEN 90\r\n"
                           "70 P=I+I+3: C=C+1: IF I+P>8190 THEN 90\r\n"
                           "80 FOR K=I+P TO 8190 STEP P: F(K)=0: NEXT\r\n"
                           "90 NEXT: NEXT: PRINT C;\"primes\": RETURN\r\n";

struct kind {
    const char *name, *command;
    bool needs_basic;
};

static const struct kind kinds[] = {
    {"in MBASIC's `INKEY$` loop", "MBASIC WAIT\r", true},
    {"in a bare loop", "POLL\r", false},
    {"and counting their polls", "POLL COUNT\r", false},
};

static struct crowd start_pollers(struct daemon *daemon, const struct kind *kind)
{
    struct crowd crowd = crowd_log_on(daemon, POLLERS);

    crowd_ask(crowd, kind->command, READY);
    metric_await(daemon, "turbod_parked_processes", POLLERS);
    sleep_seconds(SETTLING_SECONDS);
    return crowd;
}

static void report_slowing(struct cell name, double seconds, const char *baseline, double least)
{
    double slowing = 100 * (seconds / least - 1);

    figure(name, cell("%.3f s: %+.1f%%", seconds, slowing), cell("%s, %.3f s", baseline, least),
           cell("%d%%", MOST_SLOWING), slowing <= MOST_SLOWING);
}

static struct crowd start_basic(struct daemon *daemon)
{
    struct crowd basic = crowd_log_on(daemon, 1);

    crowd_ask(basic, "MBASIC\r", BASIC_PROMPT);
    crowd_ask(basic, "LOAD \"WORK\"\r", BASIC_PROMPT);
    return basic;
}

/* The baselines are processor time in a daemon of their own, so no sleep can hide in them. */
static void measure_basic(struct daemon *crowded, struct daemon *empty)
{
    struct crowd beside = start_basic(crowded), alone = start_basic(empty);
    double seconds = 0, unhindered = 0, trapless = 0;

    for (int round = 0; round < ROUNDS; round++) {
        keep_least(&seconds, crowd_ask(beside, "RUN 30\r", RESULT));
        keep_least(&unhindered, crowd_cost(alone, empty, "RUN 30\r", RESULT));
        keep_least(&trapless, crowd_cost(alone, empty, "RUN 10\r", RESULT));
    }
    report_slowing(cell("MBASIC computing beside those"), seconds, "Alone and never parked",
                   unhindered);
    report_slowing(cell("The same"), seconds, "Alone, with its polls patched out", trapless);
    crowd_leave(beside);
    crowd_leave(alone);
}

static struct daemon *make_daemon(const char *mbasic)
{
    struct daemon *daemon = stage_make(POLLERS);

    if (mbasic)
        host_copy_in(daemon->drives, STAGE_LIBRARY "/MBASIC.COM", mbasic);
    stage_fill(daemon, "WAIT.BAS", "10 PRINT \"" READY "\"\r\n20 IF INKEY$=\"\" THEN 20\r\n", 1);
    stage_fill(daemon, "WORK.BAS", work, 1);
    return daemon;
}

static void measure(const struct kind *kind, const char *mbasic, struct daemon *empty)
{
    struct cell name = cell("%d slaves polling %s", POLLERS, kind->name);

    if (kind->needs_basic && !mbasic) {
        figure_skipped(name.text);
        figure_skipped("MBASIC computing beside those");
        return;
    }

    struct daemon *daemon = make_daemon(mbasic);
    struct crowd crowd = start_pollers(daemon, kind);
    double used = processor_seconds(empty->pid), load = load_over(daemon->pid, WATCH_SECONDS);
    double empty_load = 100 * (processor_seconds(empty->pid) - used) / WATCH_SECONDS;

    figure(name, cell("%.2f%% of a core", load), cell("Without callers, %.2f%%", empty_load),
           cell("%d%%", MOST_LOAD), load < MOST_LOAD);
    if (kind->needs_basic)
        measure_basic(daemon, empty);
    crowd_ask(crowd, " ", kind->needs_basic ? BASIC_PROMPT : PROMPT);
    crowd_leave(crowd);
    daemon_free(daemon);
}

int main(void)
{
    char *mbasic = software_if_any("cpm-dist/B/MBASIC.COM");
    struct daemon *empty = make_daemon(mbasic);

    figures_begin("Polling for a key");
    daemon_start(empty);
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++)
        measure(&kinds[i], mbasic, empty);
    daemon_free(empty);
    free(mbasic);
    return EXIT_SUCCESS;
}
