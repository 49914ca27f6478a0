/* Frank Cringle's exercisers, which hold checksums recorded from a real Z80. */
#include <stdlib.h>
#include <string.h>

#include "tests/cpu/bare.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

enum {
    GROUPS = 67,
};

/* They take 46.7 billion. */
static const int64_t ample_states = 50000000000;

static int count_passes(const char *output)
{
    int passes = 0;

    for (const char *at = output; at && (at = strstr(at, "  OK")); at++)
        passes++;
    return passes;
}

static void exercise(const char *name)
{
#ifdef __SANITIZE_ADDRESS__
    skip_because("%s takes many minutes under the sanitizers", name);
#endif
    char *path = software_path(name);
    struct bare *bare = bare_create(path);

    bare->cpu.budget = ample_states;
    assert_int_equal(z80_run(&bare->cpu), Z80_HALTED);
    if (count_passes(bare->output.data) != GROUPS)
        fail_because("expected %d groups to pass, got:\n%s", GROUPS, bare->output.data);
    bare_free(bare);
    free(path);
}

static void zexdoc_passes_every_group(void **state)
{
    (void)state;
    exercise("cpm-dist/I/zexdoc.com");
}

static void zexall_passes_every_group(void **state)
{
    (void)state;
    exercise("cpm-dist/I/zexall.com");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(zexdoc_passes_every_group),
        cmocka_unit_test(zexall_passes_every_group),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
