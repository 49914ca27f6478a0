/* Time stamps, as QP/M's functions 38 and 39 and its TIMDAT.QPM show them. */
#include "tests/kernel/systems/under.h"

#include <time.h>

#define STAMPS                                                                                     \
    "\x1d\2\x54\x17\x3b"                                                                           \
    "\1\x09\x55\0\5"                                                                               \
    "\x1f\x0c\7\x0c\0" /* 1984, 1985 and 2007. */

enum {
    GET_STAMPS = 38,
    SET_STAMPS,
    CREATED = 0,
    UPDATED = 5,
    ARCHIVED = 10,
    STAMP_SIZE = 5,
    STAMPS_SIZE = 16,
    DPB_DRM = 7,
};

static const uint8_t *stamps_of(struct caller *caller, const char *name)
{
    unsigned code = on_file(caller, GET_STAMPS, name, 0);

    assert_in_range(code, 0, 7);
    return memory_at(caller, PAGE_BUFFER + code * STAMPS_SIZE);
}

static unsigned set_stamps(struct caller *caller, const char *name, const char *stamps)
{
    memcpy(memory_at(caller, PAGE_BUFFER), stamps, STAMPS_SIZE);
    return on_file(caller, SET_STAMPS, name, 0);
}

static void assert_since(const uint8_t *stamp, time_t start)
{
    struct tm local = {.tm_mday = stamp[0],
                       .tm_mon = stamp[1] - 1,
                       .tm_year = 100 + stamp[2],
                       .tm_hour = stamp[3],
                       .tm_min = stamp[4],
                       .tm_isdst = -1};

    assert_in_range(mktime(&local), start - 60, time(NULL) + 1);
}

static void without_a_file_38_reads_the_clock(void **state)
{
    struct caller *alice = agent_under(*state, ALICE, "QPM");

    /* Day 13,209 is 29 February 1984. */
    call(alice, PAGE_T_ENTRY,
         (struct registers){.bc = PAIR(10, T_SET_TIME), .de = PAIR(23, 59), .hl = 13209});
    assert_int_equal(c_call(alice, GET_STAMPS, 0), 0);
    assert_memory_equal(memory_at(alice, PAGE_BUFFER), STAMPS, STAMP_SIZE);
    assert_in_range(*memory_at(alice, PAGE_BUFFER + STAMP_SIZE), 10, 59);
}

static void a_file_from_turbodos_is_stamped_when_made_and_archived(void **state)
{
    struct caller *writer = agent(*state, ALICE), *alice = agent_under(*state, ALICE, "QPM");
    time_t start = time(NULL);

    make_file(writer, "DATA", 0);
    assert_since(stamps_of(alice, "DATA") + CREATED, start);
    assert_since(stamps_of(alice, "DATA") + UPDATED, start);
    assert_memory_equal(stamps_of(alice, "DATA") + ARCHIVED, "\0\0\0\0\0", STAMP_SIZE + 1);
    on_file(writer, C_SET_ATTRIBUTES, "DATA", ATTRIBUTE_ARCHIVED);
    assert_since(stamps_of(alice, "DATA") + ARCHIVED, start);
}

static void a_write_moves_only_the_updated_stamp_and_a_rename_none(void **state)
{
    struct caller *writer = agent(*state, ALICE), *alice = agent_under(*state, ALICE, "QPM");
    time_t start = time(NULL);

    put_records(*state, "5B:OLD", 1, 0);
    assert_int_equal(set_stamps(alice, "OLD", STAMPS), 0);
    rename_file(writer, "OLD", "DATA");
    on_file(writer, C_SET_ATTRIBUTES, "DATA", ATTRIBUTE_F2);
    assert_memory_equal(stamps_of(alice, "DATA"), STAMPS, STAMPS_SIZE);
    write_next(writer, open_file(writer, "DATA", 0), 'x');
    assert_memory_equal(stamps_of(alice, "DATA"), STAMPS, STAMP_SIZE);
    assert_since(stamps_of(alice, "DATA") + UPDATED, start);
    assert_memory_equal(stamps_of(alice, "DATA") + ARCHIVED, &STAMPS[ARCHIVED], STAMP_SIZE);
}

static void stamps_need_a_date_and_a_file_of_ones_own(void **state)
{
    struct caller *alice = agent_under(*state, ALICE, "QPM");

    put_records(*state, "5B:DATA", 1, 0);
    put_records(*state, "6B:BOBS", 1, 0);
    put_records(*state, "0B:GLOBAL", 1, ATTRIBUTE_GLOBAL);
    assert_int_equal(set_stamps(alice, "DATA", (char[STAMPS_SIZE]){30, 2, 84}), FAILED);
    assert_int_equal(set_stamps(alice, "BOBS", STAMPS), FAILED);
    assert_int_equal(set_stamps(alice, "GLOBAL", STAMPS), FAILED);
    assert_int_equal(on_file(alice, GET_STAMPS, "BOBS", 0), FAILED);
}

static void the_stamp_file_follows_the_directory_and_disturbs_no_search(void **state)
{
    struct caller *alice = agent_under(*state, ALICE, "QPM");
    uint16_t everything = new_fcb(alice, "", 0);

    put_records(*state, "4B:HIDDEN", 1, 0);
    put_records(*state, "5B:LARGE", 1025, 0);
    put_records(*state, "5B:SMALL", 1, 0);
    set_stamps(alice, "SMALL", STAMPS);
    *memory_at(alice, everything) = '?';
    first_entry(alice, everything);
    uint16_t fcb = open_file(alice, "TIMDAT.QPM", 0);

    next_entry(alice);
    next_entry(alice);
    assert_memory_equal(next_entry(alice), "\5SMALL", 6);
    assert_int_equal(c_call(alice, C_READ, fcb), 0);
    assert_memory_equal(memory_at(alice, PAGE_BUFFER + 3 * STAMPS_SIZE), STAMPS, STAMPS_SIZE);
    assert_int_equal(read_at(alice, fcb, 1), 0);
    c_call(alice, C_FILE_SIZE, fcb);
    assert_int_equal(random_of(alice, fcb) * 8,
                     word_at(alice, c_results(alice, C_GET_DPB, 0).hl + DPB_DRM) + 1);
    assert_int_equal(c_call(alice, C_READ_RANDOM, fcb), UNWRITTEN_DATA);
    assert_int_equal(c_call(alice, C_CLOSE, fcb), 0);
    c_begin(alice, C_WRITE, fcb);
    expect(alice, "File R/O");
}

static void a_directory_too_large_for_the_stamp_file_says_so(void **state)
{
    struct caller *alice = agent_under(*state, ALICE, "QPM");

    for (unsigned i = 0; i < 1024; i++) {
        char *path = text_of("5B:%u", i);
        put_records(*state, path, 0, 0);
        free(path);
    }
    assert_int_equal(word_at(alice, c_results(alice, C_GET_DPB, 0).hl + DPB_DRM), 8191);
}

static void an_image_is_a_disk_without_stamps(void **state)
{
    struct rig *rig = *state;

    kernel_mount(rig->kernel, DRIVE_P, mount_image(rig, DRIVE_P, "ibm-3740"));
    struct caller *alice = agent_under(rig, ALICE, "QPM");

    put_records(rig, "5P:DATA", 1, 0);
    assert_int_equal(on_file(alice, GET_STAMPS, "P:DATA", 0), FAILED);
    assert_int_equal(set_stamps(alice, "P:DATA", STAMPS), FAILED);
    assert_int_equal(on_file(alice, C_OPEN, "P:TIMDAT.QPM", 0), FAILED);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(without_a_file_38_reads_the_clock),
        RIG_TEST(a_file_from_turbodos_is_stamped_when_made_and_archived),
        RIG_TEST(a_write_moves_only_the_updated_stamp_and_a_rename_none),
        RIG_TEST(stamps_need_a_date_and_a_file_of_ones_own),
        RIG_TEST(the_stamp_file_follows_the_directory_and_disturbs_no_search),
        RIG_TEST(a_directory_too_large_for_the_stamp_file_says_so),
        RIG_TEST(an_image_is_a_disk_without_stamps),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
