#include "tests/faults/usage.h"

#include "tests/support/test.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum {
    LOOKS_AT_REST = 3,
    OPENED_LATE = 1, /* BATCH.DO, which its slave may not have had yet. */
};

/* What follows `key` in the daemon's status, for free(). */
static char *status_field(const struct daemon *daemon, const char *key)
{
    char *path = text_of("/proc/%d/status", daemon->pid), *value = NULL, line[256];
    FILE *file = fopen(path, "re");

    assert_non_null(file);
    while (!value && fgets(line, sizeof line, file)) {
        if (strncmp(line, key, strlen(key)) == 0)
            value = text_of("%s", line + strlen(key));
    }
    fclose(file);
    free(path);
    if (!value)
        fail_because("the daemon has no %s, so it has ended:\n%s", key, daemon_log(daemon).data);
    return value;
}

static void count_descriptors(const struct daemon *daemon, struct usage *usage)
{
    char *pattern = text_of("/proc/%d/fd/*", daemon->pid);
    struct stat status;
    glob_t found;

    assert_int_equal(glob(pattern, GLOB_NOSORT, NULL, &found), 0);
    usage->descriptors = (unsigned)found.gl_pathc;
    for (size_t i = 0; i < found.gl_pathc; i++)
        usage->sockets += stat(found.gl_pathv[i], &status) == 0 && S_ISSOCK(status.st_mode);
    globfree(&found);
    free(pattern);
}

struct usage usage_of(const struct daemon *daemon)
{
    char *memory = status_field(daemon, "RssAnon:");
    struct usage usage = {.kilobytes = strtol(memory, NULL, 10)};

    count_descriptors(daemon, &usage);
    free(memory);
    return usage;
}

void usage_await_rest(const struct daemon *daemon)
{
    struct deadline deadline = deadline_start();

    for (int looks = 0; looks < LOOKS_AT_REST;) {
        char *state = status_field(daemon, "State:");

        looks += strstr(state, "sleeping") != NULL;
        free(state);
        if (!deadline_pause(deadline))
            fail_because("the daemon never came to rest");
    }
}

struct usage usage_await_release(const struct daemon *daemon, struct usage before)
{
    struct deadline deadline = deadline_start();
    struct usage now;

    while (now = usage_of(daemon),
           now.sockets > before.sockets || now.descriptors > before.descriptors + OPENED_LATE) {
        if (!deadline_pause(deadline))
            fail_because("the daemon had %u descriptors, %u of them sockets, and keeps %u and %u",
                         before.descriptors, before.sockets, now.descriptors, now.sockets);
    }
    return now;
}

void assert_growth_below(const struct daemon *daemon, struct usage before, long kilobytes)
{
    struct usage now = usage_of(daemon);

    print_message("from %ld KB and %u descriptors to %ld KB and %u\n", before.kilobytes,
                  before.descriptors, now.kilobytes, now.descriptors);
#ifdef __SANITIZE_ADDRESS__
    (void)kilobytes;
#else
    if (now.kilobytes - before.kilobytes >= kilobytes)
        fail_because("the daemon was to grow by less than %ld KB", kilobytes);
#endif
}
