/* Many slaves that compute: as fast as they can, and held to the speed of a real processor. */
#include <jansson.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "tests/bench/crowd.h"
#include "tests/bench/figures.h"
#include "tests/bench/gauges.h"
#include "tests/bench/stage.h"

enum {
    BUSY_SLAVES = 100,
    BUSY_SECONDS = 3,
    LEAST_THROUGHPUT = 85, /* Percentages. */
    MOST_UNFAIRNESS = 10,
    MOST_DRIFT = 2,
    PACED_SLAVES = 1000,
    DELAY_SECONDS = 5, /* What guests/delay.s takes at 4 MHz. */
};

struct range {
    double least, most;
};

static void widen(struct range *range, double value)
{
    keep_least(&range->least, value);
    range->most = MAX(range->most, value);
}

/* The further end's distance from `middle`, as a percentage. */
static double spread_of(struct range range, double middle)
{
    return 100 * MAX(range.most - middle, middle - range.least) / middle;
}

static double growth_of(const char *metric, struct bytes before, struct bytes after)
{
    return metric_in(after, metric) - metric_in(before, metric);
}

/* Millions of T-states for each second of the daemon's processor time. */
static double throughput(const struct daemon *daemon)
{
    struct bytes before = turboctl_output(daemon, WORDS("metrics"));

    sleep_seconds(BUSY_SECONDS);

    struct bytes after = turboctl_output(daemon, WORDS("metrics"));
    double rate = growth_of("turbod_t_states_total", before, after) /
                  growth_of("turbod_cpu_seconds_total", before, after);

    bytes_free(&before);
    bytes_free(&after);
    return rate / 1e6;
}

/* The slaves' counts of T-states, which have run since the same moment. */
static void report_shares(const struct daemon *daemon)
{
    struct bytes who = turboctl_output(daemon, WORDS("--json", "who"));
    json_t *rows = json_loads(who.data, 0, NULL), *row;
    struct range range = {0};
    double mean = 0;
    size_t index;

    json_array_foreach (rows, index, row) {
        double millions = json_number_value(json_object_get(row, "t_states")) / 1e6;

        if (strstr(json_string_value(json_object_get(row, "program")), "BUSY")) {
            widen(&range, millions);
            mean += millions / BUSY_SLAVES;
        }
    }
    figure(cell("Their shares, in millions of T-states"),
           cell("%.0f to %.0f: within %.1f%%", range.least, range.most, spread_of(range, mean)),
           cell("The mean, %.0f", mean), cell("%d%%", MOST_UNFAIRNESS),
           spread_of(range, mean) <= MOST_UNFAIRNESS);
    json_decref(rows);
    bytes_free(&who);
}

static struct crowd set_busy(struct daemon *daemon, size_t count)
{
    struct crowd crowd = crowd_log_on(daemon, count);

    crowd_ask(crowd, "BUSY\r", READY);
    crowd_send(crowd, " ");
    return crowd;
}

static void measure_busy(void)
{
    struct daemon *daemon = stage_make(BUSY_SLAVES);
    struct crowd crowd = set_busy(daemon, 1);
    double alone = throughput(daemon);

    crowd_leave(crowd);
    crowd = set_busy(daemon, BUSY_SLAVES);

    double together = throughput(daemon), share = 100 * together / alone;

    figure(cell("Throughput of %d busy slaves", BUSY_SLAVES),
           cell("%.0f MHz: %.0f%%", together, share), cell("One alone, %.0f MHz", alone),
           cell("%d%%", LEAST_THROUGHPUT), share >= LEAST_THROUGHPUT);
    report_shares(daemon);
    crowd_leave(crowd);
    daemon_free(daemon);
}

static void measure_paced(void)
{
    struct daemon *daemon = stage_make(PACED_SLAVES);
    struct range range = {0};

    daemon_configure(daemon, "[listener paced]\nport = 0\nclock = 4 MHz");

    struct crowd crowd = crowd_log_on(daemon, PACED_SLAVES);

    crowd_ask(crowd, "DELAY\r", READY);

    double used = processor_seconds(daemon->pid), seconds = crowd_ask(crowd, " ", PROMPT);
    double load = 100 * (processor_seconds(daemon->pid) - used) / seconds;

    for (size_t i = 0; i < crowd.count; i++)
        widen(&range, crowd.members[i].replied - crowd.members[i].asked);
    figure(cell("A delay loop on %d slaves held to 4 MHz", PACED_SLAVES),
           cell("%.3f to %.3f s: within %.1f%%, on %.0f%% of a core", range.least, range.most,
                spread_of(range, DELAY_SECONDS), load),
           cell("A real Z80, %d s", DELAY_SECONDS), cell("%d%%", MOST_DRIFT),
           spread_of(range, DELAY_SECONDS) <= MOST_DRIFT);
    crowd_leave(crowd);
    daemon_free(daemon);
}

int main(void)
{
    figures_begin("Busy slaves");
    measure_busy();
    measure_paced();
    return EXIT_SUCCESS;
}
