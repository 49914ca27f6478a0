/* Sequential file I/O, a record to a call, beside a C loop on the same file system. */
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "storage/volume.h"
#include "tests/bench/crowd.h"
#include "tests/bench/figures.h"
#include "tests/bench/gauges.h"
#include "tests/bench/stage.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

enum {
    THOUSANDS = 250, /* Of records. */
    RECORDS = THOUSANDS * 1000,
    ROUNDS = 5,
    LEAST_SHARE = 50,
};

struct race {
    double turbod, c_loop;
};

static double time_c_loop(int fd, bool writing)
{
    char record[RECORD_SIZE] = {0};
    double began = seconds_now();

    for (off_t at = 0; at < (off_t)RECORDS * RECORD_SIZE; at += RECORD_SIZE) {
        if ((writing ? pwrite(fd, record, RECORD_SIZE, at) : pread(fd, record, RECORD_SIZE, at)) !=
            RECORD_SIZE)
            fail_because("the C loop failed: %s", strerror(errno));
    }
    return seconds_now() - began;
}

static void run_c_loops(const struct daemon *daemon, struct race *writing, struct race *reading)
{
    char *path = text_of("%s/loop.dat", daemon->folder);
    int fd = open(path, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, S_IRUSR | S_IWUSR);

    if (fd < 0)
        fail_because("cannot make %s: %s", path, strerror(errno));
    keep_least(&writing->c_loop, time_c_loop(fd, true));
    keep_least(&reading->c_loop, time_c_loop(fd, false));
    unlink(path);
    close(fd);
    free(path);
}

static void report_race(const char *name, struct race race)
{
    double megabytes = (double)RECORDS * RECORD_SIZE / 1e6, share = 100 * race.c_loop / race.turbod;

    figure(cell("%s", name), cell("%.0f MB/s: %.0f%%", megabytes / race.turbod, share),
           cell("A C loop, %.0f MB/s", megabytes / race.c_loop), cell("%d%%", LEAST_SHARE),
           share >= LEAST_SHARE);
}

int main(void)
{
    struct daemon *daemon = stage_make(1);
    struct crowd caller = crowd_log_on(daemon, 1);
    struct race writing = {0}, reading = {0};

    figures_begin("Sequential file I/O, 128 bytes a call");
    for (int round = 0; round < ROUNDS; round++) {
        run_c_loops(daemon, &writing, &reading);
        crowd_ask(caller, cell("STREAM %d\r", THOUSANDS).text, READY);
        keep_least(&writing.turbod, crowd_ask(caller, " ", READY));
        keep_least(&reading.turbod, crowd_ask(caller, " ", READY));
        crowd_ask(caller, " ", PROMPT);
    }
    report_race("Writing", writing);
    report_race("Reading", reading);
    crowd_leave(caller);
    daemon_free(daemon);
    return EXIT_SUCCESS;
}
