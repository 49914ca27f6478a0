/*
 * The processor time that guest programs take on turbod, simh and libz80ex. The arguments are the
 * .COM files; ZEXDOC joins them if $TURBOD_SOFTWARE is set.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

#include "tests/cpu/bare.h"
#include "tests/cpu/oracle.h"
#include "tests/support/daemon.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

enum {
    ROUNDS = 3,
};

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
    LIBZ80EX, /* First, since it prints nothing of its own: the others are checked against it. */
    SIMH,
    TURBOD,
    EMULATORS,
};

static const struct emulator {
    const char *name;
    run_function *run;
} emulators[EMULATORS] = {
    [LIBZ80EX] = {"libz80ex", run_libz80ex},
    [SIMH] = {"simh", run_simh},
    [TURBOD] = {"turbod", run_turbod},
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

static void measure(const char *path, int rounds)
{
    struct workload workload = {path, daemon_make()};
    struct bytes expected = {0};
    double best[EMULATORS];

    install(&workload);
    for (int round = 0; round < rounds; round++) {
        for (int i = 0; i < EMULATORS; i++) {
            double seconds = time_run(&emulators[i], &workload, &expected);

            if (round == 0 || seconds < best[i])
                best[i] = seconds;
        }
    }
    printf("%-12s %8.2f %8.2f %8.2f %10.2f %10.1f\n", basename(path), best[TURBOD], best[SIMH],
           best[LIBZ80EX], best[SIMH] / best[TURBOD], best[LIBZ80EX] / best[TURBOD]);
    fflush(stdout);
    bytes_free(&expected);
    daemon_free(workload.daemon);
}

int main(int argc, char **argv)
{
    const char *software = getenv("TURBOD_SOFTWARE");

    printf("Z80 speed: seconds of processor time, and how many times as fast turbod is\n");
    printf("%-12s %8s %8s %8s %10s %10s\n", "program", "turbod", "simh", "libz80ex", "x simh",
           "x libz80ex");
    for (int i = 1; i < argc; i++)
        measure(argv[i], ROUNDS);
    if (software) {
        char *path = text_of("%s/cpm-dist/I/zexdoc.com", software);

        measure(path, 1);
        free(path);
    } else {
        printf("ZEXDOC is skipped: TURBOD_SOFTWARE is not set\n");
    }
    return EXIT_SUCCESS;
}
