/* The player and the runner's count must call a failure a failure, or no other test means much. */

#include <stdlib.h>

#include "storage/base/alloc.h"
#include "tests/support/files.h"
#include "tests/support/program.h"
#include "tests/support/test.h"

#define RUN "[ RUN      ] "
#define OK "[       OK ] "

/* Plays one case, whose reply at first is "one two\r\n", and returns the player's exit code. */
static int play(const char *steps)
{
    char *folder = temp_folder_make();
    char *player = build_path("tests/play");
    char *path = text_of("%s/one.dialogue", folder);
    char *text = text_of("write A/5/F one two\\r\\n\nread A/5/F\ncase one\n%s\n", steps);

    host_write_text(folder, "one.dialogue", text);

    struct outcome outcome = program_capture(WORDS(player, path), NULL);
    outcome_free(&outcome);
    free(text);
    free(path);
    free(player);
    temp_folder_remove(folder);
    return outcome.code;
}

static void each_check_passes_when_true_and_fails_when_false(void **state)
{
    static const struct {
        const char *is_true, *is_false;
    } checks[] = {
        {"shows two", "shows three"},
        {"shows \"one \"", "shows \"two \""},
        {"shows \\^M\\x0A", "shows \\^J\\x0D"},
        {"lacks three", "lacks two"},
        {"equals one two\\r\\n", "equals one two"},
        {"matches ^o.e", "matches ^o\\.e"},
        {"size 9", "size 8"},
        {"same-as A/5/F", "fill A/5/G 9 x\nsame-as A/5/G"},
        {"exists A/5/F", "exists A/5/G"},
        {"missing A/5/G", "missing A/5/F"},
        {"append A/5/F three\nuntil shows three", "until read A/5/F"},
        {"# shows three", "show two"},
    };

    (void)state;
    /* A failing case leaves by a jump, and so leaks. */
    setenv("ASAN_OPTIONS", "detect_leaks=0", 1);
    for (size_t i = 0; i < COUNT_OF(checks); i++) {
        if (play(checks[i].is_true) != 0)
            fail_because("this failed: %s", checks[i].is_true);
        if (play(checks[i].is_false) == 0)
            fail_because("this passed: %s", checks[i].is_false);
    }
}

static void the_count_tells_every_way_that_a_test_can_end(void **state)
{
    static const struct {
        const char *output, *status, *cases;
    } endings[] = {
        {RUN "a\n" OK "a\n", "status=0", "passed\tT\ta\t\n"},
        {RUN "a\nwhy\n[  SKIPPED ] a\n[  SKIPPED ] a\n", "status=0", "skipped\tT\ta\twhy\n"},
        {RUN "a\n[  FAILED  ] a\n[  FAILED  ] a\n", "status=1", "failed\tT\ta\t\n"},
        {RUN "a\n", "status=139", "failed\tT\ta (ended by signal 11)\t\n"},
        {RUN "a\n", "status=124", "failed\tT\ta (out of time)\t\n"},
        {RUN "a\n" OK "a\n", "status=23",
         "passed\tT\ta\t\nfailed\tT\t(exit code 23 outside any case)\t\n"},
        {"", "status=0", "failed\tT\t(it ran no case)\t\n"},
    };
    char *script = source_path("tests/support/cases.awk");

    (void)state;
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        struct outcome outcome = program_capture(
            WORDS("awk", "-v", "test=T", "-v", endings[i].status, "-f", script), endings[i].output);

        assert_string_equal(outcome.output.data, endings[i].cases);
        outcome_free(&outcome);
    }
    free(script);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_check_passes_when_true_and_fails_when_false),
        cmocka_unit_test(the_count_tells_every_way_that_a_test_can_end),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
