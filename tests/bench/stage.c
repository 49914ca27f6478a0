#include "tests/bench/stage.h"

#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

#include "tests/bench/figures.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

enum {
    SPARE_DESCRIPTORS = 1000,
};

static void allow_descriptors(unsigned callers)
{
    struct rlimit limit;

    getrlimit(RLIMIT_NOFILE, &limit);
    limit.rlim_cur = limit.rlim_max;
    if (limit.rlim_max < callers + SPARE_DESCRIPTORS || setrlimit(RLIMIT_NOFILE, &limit) != 0)
        fail_because("%u callers need %u descriptors; raise ulimit -Hn", callers,
                     callers + SPARE_DESCRIPTORS);
}

static void install_guests(const struct daemon *daemon)
{
    char *pattern = build_path("tests/bench/guests/*.com");
    glob_t guests;

    if (glob(pattern, 0, NULL, &guests) != 0)
        fail_because("there is no %s; run make bench", pattern);
    for (char **path = guests.gl_pathv; *path; path++)
        host_copy_in(daemon->drives, cell(STAGE_LIBRARY "/%s", basename(*path)).text, *path);
    globfree(&guests);
    free(pattern);
}

void stage_add_account(struct daemon *daemon, const char *id, const char *password)
{
    char *line = text_of("%s,%s,5,A", id, password);

    daemon_add_account(daemon, line);
    free(line);
}

struct daemon *stage_make(unsigned accounts)
{
    allow_descriptors(accounts);

    struct daemon *daemon = daemon_make();

    for (unsigned i = 0; i < accounts; i++)
        stage_add_account(daemon, cell("U%u", i).text, TEST_PASSWORD);
    install_guests(daemon);
    return daemon;
}

void stage_fill(const struct daemon *daemon, const char *name, const char *text, size_t times)
{
    struct bytes contents = {0};

    bytes_append(&contents, "", 0);
    while (times--)
        bytes_append(&contents, text, strlen(text));
    host_write(daemon->drives, cell(STAGE_LIBRARY "/%s", name).text, contents.data, contents.size);
    bytes_free(&contents);
}
