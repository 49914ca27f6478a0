/* Choosing a format: by name, by size, or from a diskdefs file. */
#include "storage/base/alloc.h"
#include "tests/storage/image/disk.h"

#include <stdlib.h>
#include <string.h>

#define SOUND "seclen 256\n tracks 40\n sectrk 4\n blocksize 2048\n maxdir 64\n boottrk 1\n"

static void assert_says(const char *problem, const char *part)
{
    if (!strstr(problem, part))
        fail_because("expected \"%s\" in \"%s\"", part, problem);
}

static bool define(const char *lines, struct disk_format *format, char problem[PROBLEM_SIZE])
{
    char *folder = temp_folder_make(), *path = text_of("%s/diskdefs", folder);
    char *text =
        text_of("diskdef other\n nonsense\nend\ndiskdef mine # Ours\n" SOUND "%s\nend\n", lines);

    host_write_text(folder, "diskdefs", text);
    bool found = format_named(format, "mine", path, problem);

    free(text);
    free(path);
    temp_folder_remove(folder);
    return found;
}

static void a_size_gives_a_format_or_the_candidates(void **state)
{
    char problem[PROBLEM_SIZE];
    struct disk_format format;

    (void)state;
    assert_true(format_sized(&format, 256256, problem));
    assert_string_equal(format.name, "ibm-3740");
    assert_false(format_sized(&format, 8388608, problem));
    assert_says(problem, "8megAltairSIMH, wbw_hd1024");
    assert_false(format_sized(&format, 1000, problem));
    assert_says(problem, "1000 bytes");
}

static void the_standard_diskette_has_digital_researchs_skew(void **state)
{
    static const uint8_t order[] = {0, 6, 12, 18, 24, 4, 10, 16, 22, 2, 8, 14, 20, 1, 7};
    char problem[PROBLEM_SIZE];
    struct disk_format format;

    (void)state;
    assert_true(format_named(&format, "ibm-3740", NULL, problem));
    assert_memory_equal(format.stated.order, order, sizeof order);
    assert_int_equal(format.geometry.blocks, 243);
}

static void a_slice_is_named_by_its_number(void **state)
{
    static const char *const bad[] = {"wbw_hd1024_", "wbw_hd1024_-1", "wbw_hd1024_256", "simh_0"};
    char problem[PROBLEM_SIZE];
    struct disk_format format;

    (void)state;
    assert_true(format_named(&format, "wbw_hd1024_2", NULL, problem));
    assert_int_equal(format.stated.offset, 2176 * 16 * 512);
    assert_true(format_named(&format, "wbw_hd512_1", NULL, problem));
    assert_int_equal(format.stated.offset, 1040 * 16 * 512);
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        assert_false(format_named(&format, bad[i], NULL, problem));
        assert_says(problem, "one of ibm-3740, ");
    }
}

static void a_diskdefs_file_has_offsets_skew_tables_and_forced_masks(void **state)
{
    char problem[PROBLEM_SIZE];
    struct disk_format format;

    (void)state;
    assert_true(define("offset 3trk ; why\r\nskewtab 0,2, 3,1\ndirblks 2", &format, problem));
    assert_int_equal(format.stated.offset, 3 * 4 * 256);
    assert_memory_equal(format.stated.order, "\0\2\3\1", 4);
    assert_int_equal(format.geometry.directory_blocks, 2);
    assert_int_equal(format.geometry.extent_mask, 1);
    assert_true(define("offset 2M\nlogicalextents 1\nbootsec 8", &format, problem));
    assert_int_equal(format.stated.offset, 2 * 1024 * 1024);
    assert_int_equal(format.geometry.extent_mask, 0);
    assert_int_equal(format.geometry.reserved_tracks, 2);
}

static void a_bad_definition_is_refused_with_its_reason(void **state)
{
    static const char *const cases[][2] = {
        {"colour red", "diskdefs:11: cannot use \"colour red\""},
        {"tracks -1", "cannot use"},
        {"tracks 99999999999", "cannot use"},
        {"offset 1X", "cannot use"},
        {"os isx", "cannot use"},
        {"skewtab 0,x", "cannot use"},
        {"seclen 137", "seclen must"},
        {"sectrk 0", "sectrk must"},
        {"boottrk 40", "tracks must"},
        {"bootsec 3", "bootsec must"},
        {"blocksize 512", "blocksize must"},
        {"blocksize 1024\ntracks 400", "only 256"},
        {"tracks 65535\nsectrk 100", "65536 blocks"},
        {"logicalextents 4", "logicalextents must"},
        {"maxdir 0", "maxdir must"},
        {"maxdir 2048", "directory must fit"},
        {"skewtab 0,1,1,2", "each sector once"},
        {"skewtab 0,1", "each sector once"},
        {"sectrk 300\nskew 2", "only 256 sectors"},
    };
    char problem[PROBLEM_SIZE];
    struct disk_format format;

    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_false(define(cases[i][0], &format, problem));
        assert_says(problem, cases[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_size_gives_a_format_or_the_candidates),
        cmocka_unit_test(the_standard_diskette_has_digital_researchs_skew),
        cmocka_unit_test(a_slice_is_named_by_its_number),
        cmocka_unit_test(a_diskdefs_file_has_offsets_skew_tables_and_forced_masks),
        cmocka_unit_test(a_bad_definition_is_refused_with_its_reason),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
