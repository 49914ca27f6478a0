#include "tests/bench/gauges.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "tests/bench/figures.h"
#include "tests/support/test.h"

#define METRIC_INTERVAL 0.05

static double seconds_on(clockid_t clock)
{
    struct timespec now;

    clock_gettime(clock, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

double seconds_now(void)
{
    return seconds_on(CLOCK_MONOTONIC);
}

void sleep_seconds(double seconds)
{
    time_t whole = (time_t)seconds;

    nanosleep(&(struct timespec){whole, (long)((seconds - (double)whole) * 1e9)}, NULL);
}

double processor_seconds(pid_t pid)
{
    clockid_t clock;

    if (clock_getcpuclockid(pid, &clock) != 0)
        fail_because("process %d has gone", pid);
    return seconds_on(clock);
}

double load_over(pid_t pid, double seconds)
{
    double began = seconds_now(), used = processor_seconds(pid);

    sleep_seconds(seconds);
    return 100 * (processor_seconds(pid) - used) / (seconds_now() - began);
}

static double number_after(struct bytes text, const char *label)
{
    ptrdiff_t end = bytes_find(text, label, strlen(label));

    if (end < 0)
        fail_because("\"%s\" is not in:\n%s", label, text.data);
    return strtod(text.data + end, NULL);
}

double private_kilobytes(pid_t pid)
{
    char page[BUFSIZ] = "";
    FILE *file = fopen(cell("/proc/%d/status", pid).text, "re");

    if (!file)
        fail_because("/proc has no status for process %d", pid);

    struct bytes status = {page, fread(page, 1, sizeof page - 1, file)};
    fclose(file);
    return number_after(status, "RssAnon:") + number_after(status, "VmPTE:");
}

struct bytes turboctl_output(const struct daemon *daemon, const char *const *words)
{
    struct outcome outcome = daemon_run(daemon, "turboctl", words, NULL);

    if (outcome.code != 0)
        fail_because("turboctl %s failed:\n%s", words[0], outcome.errors.data);
    bytes_free(&outcome.errors);
    return outcome.output;
}

double metric_in(struct bytes page, const char *name)
{
    return number_after(page, cell("\n%s ", name).text);
}

void metric_await(const struct daemon *daemon, const char *name, double least)
{
    struct deadline deadline = deadline_start();

    for (;;) {
        struct bytes page = turboctl_output(daemon, WORDS("metrics"));
        double value = metric_in(page, name);

        bytes_free(&page);
        if (value >= least)
            return;
        if (deadline_left_ms(deadline) == 0)
            fail_because("%s stays at %g, short of %g", name, value, least);
        sleep_seconds(METRIC_INTERVAL);
    }
}
