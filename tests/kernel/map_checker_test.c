/* CHECKDIR, a period program that compares a TurboDOS disk's map with its directory. */
#include "tests/kernel/guest_files.h"

#define LIBRARY "walnut-cpm/CPM/TURBODS/CHECKDIR.LBR"

enum {
    PROGRAM_AT = RECORD_SIZE, /* It is the library's first member, and is not squeezed. */
    PROGRAM_SIZE = 57 * RECORD_SIZE,
    FIRST_FILES_RECORD = 9, /* In $.DIR: the label and 35 map entries come before. */
};

static void the_period_checker_finds_the_map_right_until_an_entry_is_lost(void **state)
{
    char *path = software_path(LIBRARY);
    struct bytes library = host_read("/", path);
    struct caller *root = agent(*state, SYSTEM);

    put_bytes(*state, "0A:CHECKDIR.COM", library.data + PROGRAM_AT, PROGRAM_SIZE, ATTRIBUTE_GLOBAL);
    bytes_free(&library);
    free(path);
    put_records(*state, "5B:FIRST", 1, 0);
    put_records(*state, "5B:GONE", 4000, 0);
    put_records(*state, "31B:LAST", 9000, 0);
    remove_file(*state, "5B:GONE");
    leave(root);
    enter(root, "CHECKDIR B");
    expect(root, "Disk Allocation Map, and Directory are OK");
    expect(root, "}");
    start_agent(root, "AGENT");
    assert_int_equal(write_at(root, open_file(root, "$.DIR", 0), FIRST_FILES_RECORD, 0xe5), 0);
    leave(root);
    enter(root, "CHECKDIR B");
    expect(root, "Disk will GAIN     1 Sector Groups");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(the_period_checker_finds_the_map_right_until_an_entry_is_lost),
    };

    return cmocka_run_group_tests(tests, rig_use_image, NULL);
}
