/* What callers cost who are logged on and do nothing. */
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#include "tests/bench/crowd.h"
#include "tests/bench/figures.h"
#include "tests/bench/gauges.h"
#include "tests/bench/stage.h"

enum {
    USERS = 10000,
    BATCH = 100,
    MOST_KILOBYTES = 64,
    MOST_LOAD = 1,
    WATCH_SECONDS = 3,
    SETTLING_SECONDS = 1,
};

/* simh waits for a command on a pipe that stays empty. */
static double idle_simh_kilobytes(void)
{
    int input[2], output = scratch_file();

    if (pipe(input) != 0)
        abort();

    pid_t pid = program_start(WORDS("altairz80"), input[0], output, output);

    sleep_seconds(SETTLING_SECONDS);

    double kilobytes = private_kilobytes(pid);

    kill(pid, SIGKILL);
    program_wait(pid);
    close(input[0]);
    close(input[1]);
    close(output);
    return kilobytes;
}

int main(void)
{
    struct daemon *daemon = stage_make(USERS);

    figures_begin("Idle callers");
    daemon_start(daemon);

    double simh = idle_simh_kilobytes();
    double empty_load = load_over(daemon->pid, WATCH_SECONDS);
    double empty = private_kilobytes(daemon->pid), began = seconds_now();
    struct crowd crowd = crowd_log_on(daemon, USERS);
    double seconds = seconds_now() - began;

    for (size_t first = 0; first < USERS; first += BATCH)
        crowd_ask(crowd_part(crowd, first, BATCH), "DIR\r", PROMPT);
    metric_await(daemon, "turbod_logged_on", USERS);
    sleep_seconds(SETTLING_SECONDS);

    double each = (private_kilobytes(daemon->pid) - empty) / USERS;
    double load = load_over(daemon->pid, WATCH_SECONDS);

    figure(cell("Private memory for each of %d users", USERS), cell("%.1f KB", each),
           cell("An idle simh, %.0f KB", simh), cell("%d KB", MOST_KILOBYTES),
           each <= MOST_KILOBYTES);
    figure(cell("Load while they are idle"), cell("%.2f%% of a core", load),
           cell("Without callers, %.2f%%", empty_load), cell("%d%%", MOST_LOAD), load < MOST_LOAD);
    figure_aside(cell("Logging them on, with plain passwords"), cell("%.1f s", seconds), cell("-"));
    crowd_leave(crowd);
    daemon_free(daemon);
    return EXIT_SUCCESS;
}
