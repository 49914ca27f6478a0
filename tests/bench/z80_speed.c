/*
 * The processor time that guest programs take on turbod, simh and libz80ex. The arguments are the
 * .COM files; ZEXDOC joins them if $TURBOD_SOFTWARE is set.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

#include "tests/bench/figures.h"
#include "tests/cpu/bare.h"
#include "tests/cpu/oracle.h"
#include "tests/support/daemon.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

enum {
    ROUNDS = 3,
};

#define LEAST_RATIO 1.3

struct workload {
    const char *path;
    struct daemon *daemon; /* Its folder has the program, also as an image for simh. */
};

/* Returns what the program printed, perhaps amid the emulator's own words. */
typedef struct bytes run_function(const struct workload *workload);

static struct bytes output_of(const char *name, struct outcome outcome)
{
    if (outcome.code != 0)
        fail_because("%s ended with code %d:\n%s", name, outcome.code, outcome.errors.data);
    bytes_free(&outcome.errors);
    return outcome.output;
}

static struct bytes run_libz80ex(const struct workload *workload)
{
    struct bare *bare = bare_create(workload->path);
    Z80EX_CONTEXT *oracle = oracle_create(&bare->cpu);

    while (!z80ex_doing_halt(oracle)) {
        for (int i = 0; i < 1000; i++)
            z80ex_step(oracle);
    }

    struct bytes output = bare->output;
    bare->output = (struct bytes){0};
    z80ex_destroy(oracle);
    bare_free(bare);
    return output;
}

static struct bytes run_simh(const struct workload *workload)
{
    char *script = text_of("%s/simh.ini", workload->daemon->folder);
    struct outcome outcome = program_capture(WORDS("altairz80", script), NULL);

    free(script);
    return output_of("altairz80, of the package simh,", outcome);
}

static struct bytes run_turbod(const struct workload *workload)
{
    return output_of("turbod",
                     daemon_run(workload->daemon, "turbod", WORDS("--exec", "WORK"), NULL));
}

enum {
    TURBOD, /* First, since it prints nothing of its own: the others are checked against it. */
    SIMH,
    LIBZ80EX,
    EMULATORS,
};

static const struct emulator {
    const char *name;
    run_function *run;
} emulators[EMULATORS] = {
    [TURBOD] = {"turbod", run_turbod},
    [SIMH] = {"simh", run_simh},
    [LIBZ80EX] = {"libz80ex", run_libz80ex},
};

static void install(const struct workload *workload)
{
    const struct daemon *daemon = workload->daemon;
    struct bare *bare = bare_create(workload->path);
    char *script = text_of("set cpu z80\nset cpu nommu\nset cpu noaltairrom\n"
                           "load %s/simh.bin 0\ngo %x\nquit\n",
                           daemon->folder, BARE_START);

    host_write(daemon->folder, "simh.bin", bare->memory, sizeof bare->memory);
    host_write_text(daemon->folder, "simh.ini", script);
    host_copy_in(daemon->drives, "A/0/WORK.COM", workload->path);
    free(script);
    bare_free(bare);
}

static double seconds_used_by(int who)
{
    struct rusage usage;

    getrusage(who, &usage);
    return (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
           (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6;
}

/* The first output of a workload becomes `expected`. */
static double time_run(const struct emulator *emulator, const struct workload *workload,
                       struct bytes *expected)
{
    double before = seconds_used_by(RUSAGE_SELF) + seconds_used_by(RUSAGE_CHILDREN);
    struct bytes output = emulator->run(workload);
    double after = seconds_used_by(RUSAGE_SELF) + seconds_used_by(RUSAGE_CHILDREN);

    if (!expected->data)
        bytes_append(expected, output.data, output.size);
    if (output.size == 0 || bytes_find(output, expected->data, expected->size) < 0) {
        bytes_show("expected", *expected);
        bytes_show("got", output);
        fail_because("%s gives a wrong result on %s", workload->path, emulator->name);
    }
    bytes_free(&output);
    return after - before;
}

/* libz80ex is too slow for more than one round, and for any of a long program. */
static void measure(const char *name, const char *path, bool is_long)
{
    struct workload workload = {path, daemon_make()};
    struct bytes expected = {0};
    double best[EMULATORS] = {0};

    install(&workload);
    for (int round = 0; round < (is_long ? 1 : ROUNDS); round++) {
        for (int i = 0; i < (round || is_long ? LIBZ80EX : EMULATORS); i++)
            keep_least(&best[i], time_run(&emulators[i], &workload, &expected));
    }

    double ratio = best[SIMH] / best[TURBOD];
    struct cell others = is_long ? (struct cell){""} : cell("; libz80ex %.2f s", best[LIBZ80EX]);
    figure(cell("%s", name), cell("%.2f s: %.2f × simh", best[TURBOD], ratio),
           cell("simh %.2f s%s", best[SIMH], others.text), cell("%.1f × simh", LEAST_RATIO),
           ratio >= LEAST_RATIO);
    bytes_free(&expected);
    daemon_free(workload.daemon);
}

int main(int argc, char **argv)
{
    char *zexdoc = software_if_any("cpm-dist/I/zexdoc.com");

    figures_begin("Z80 speed");
    for (int i = 1; i < argc; i++)
        measure(basename(argv[i]), argv[i], false);
    if (zexdoc)
        measure("ZEXDOC", zexdoc, true);
    else
        figure_skipped("ZEXDOC");
    free(zexdoc);
    return EXIT_SUCCESS;
}
