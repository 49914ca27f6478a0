#include "storage/base/alloc.h"
#include "storage/folder/host_path.h"
#include "tests/storage/store.h"

#include <stdlib.h>
#include <string.h>

static void a_name_is_read_in_either_case_and_written_in_upper(void **state)
{
    char text[FILE_NAME_TEXT_SIZE];

    (void)state;
    assert_memory_equal(NAME("Dir.c")->text, "DIR     C  ", FILE_NAME_LENGTH);
    assert_string_equal(file_name_format(NAME("abcdefgh.ijk"), text), "ABCDEFGH.IJK");
    assert_string_equal(file_name_format(NAME("readme."), text), "README");
    assert_string_equal(file_name_format(&(struct file_name){0, "A\0\x1b     B  "}, text), "A??.B");
}

static void a_name_that_does_not_fit_is_refused(void **state)
{
    static const char *const bad[] = {"", ".TXT", "ABCDEFGHI", "A.TEXT", "A.B.C", "caf\xc3\xa9"};
    struct file_name name;

    (void)state;
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        assert_false(file_name_parse(&name, 0, bad[i]));
}

static void a_question_mark_matches_any_character_or_none(void **state)
{
    (void)state;
    assert_true(file_name_matches(NAME_IN(1, "AB.COM"), NAME_IN(2, "A???.C?M")));
    assert_false(file_name_matches(NAME("ABC.COM"), NAME("A?.COM")));
}

static void host_paths_escape_only_what_they_must(void **state)
{
    static const struct {
        struct file_name name;
        const char *path;
    } cases[] = {
        {{0, "DIR     COM"}, "0/DIR.COM"},     {{31, "README     "}, "31/README"},
        {{5, "MY FILE $$$"}, "5/MY FILE.$$$"}, {{5, "100%    TXT"}, "5/100%.TXT"},
        {{5, "CP/M    DOC"}, "5/CP%2FM.DOC"},  {{5, "..         "}, "5/%2E%2E"},
        {{5, "a       BAS"}, "5/%61.BAS"},     {{5, "%61     BAS"}, "5/%2561.BAS"},
    };

    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct host_path path = host_path_of(&cases[i].name);

        assert_string_equal(path.text, cases[i].path);
    }
}

static void a_host_path_that_is_no_names_own_is_refused(void **state)
{
    static const char *const bad[] = {"5/%41",   "5/A.",  "5/A .B",     "5/.profile", "5/A%3F",
                                      "5/%C1",   "05/A",  "32/A",       "261/A",      "A",
                                      "5/A.B.C", "5/A/B", "5/ABCDEFGHI"};
    struct file_name name;

    (void)state;
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        if (host_path_parse(bad[i], &name))
            fail_because("%s was taken for a name", bad[i]);
    }
}

static void every_name_comes_back_from_its_host_path(void **state)
{
    static const char awkward[] = "%%%2Ff6aA./ \0\x7f";
    unsigned seed = 1;

    (void)state;
    for (int round = 0; round < 100000; round++) {
        struct file_name name = {.user = (uint8_t)(rand_r(&seed) % USER_COUNT)}, back;

        for (size_t i = 0; i < FILE_NAME_LENGTH; i++)
            name.text[i] =
                round % 2 ? awkward[rand_r(&seed) % sizeof awkward] : (char)(rand_r(&seed) % 128);
        if (!file_name_valid(&name))
            continue;
        struct host_path path = host_path_lowered(host_path_of(&name));

        assert_ptr_equal(strchr(path.text, '/'), strrchr(path.text, '/'));
        assert_true(host_path_parse(path.text, &back));
        assert_memory_equal(&back, &name, sizeof name);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_name_is_read_in_either_case_and_written_in_upper),
        cmocka_unit_test(a_name_that_does_not_fit_is_refused),
        cmocka_unit_test(a_question_mark_matches_any_character_or_none),
        cmocka_unit_test(host_paths_escape_only_what_they_must),
        cmocka_unit_test(a_host_path_that_is_no_names_own_is_refused),
        cmocka_unit_test(every_name_comes_back_from_its_host_path),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
