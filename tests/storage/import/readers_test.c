#include "storage/base/alloc.h"
#include "storage/import/names.h"
#include "tests/storage/import/samples.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

#include <stdlib.h>
#include <string.h>

#define MEMBERS(...) ((struct sample[]){__VA_ARGS__, {0}})
#define PLAIN(path)                                                                                \
    {                                                                                              \
        path, .contents = sample_text(SAMPLE_TEXT)                                                 \
    }
#define IMPORT_TEST(test) cmocka_unit_test_setup_teardown(test, start, finish)

static int start(void **state)
{
    struct import *import = *state = allocate(sizeof *import);

    import->room = IMPORT_MAX_BYTES;
    return 0;
}

static int finish(void **state)
{
    import_free(*state);
    free(*state);
    return 0;
}

/* Starts afresh, and frees the input. The copy has no slack, so that ASan sees any overrun. */
static bool take(struct import *import, struct bytes input)
{
    uint8_t *copy = memcpy(allocate(input.size), input.data, input.size);

    import_free(import);
    *import = (struct import){
        .room = import->room, .format = import->format, .keep_packed = import->keep_packed};

    bool accepted = import_bytes(import, "IN.TQT", (struct span){copy, input.size});

    names_assign(import);
    free(copy);
    bytes_free(&input);
    return accepted;
}

static void expect_words(const char *text, const char *words)
{
    if (!text || !strstr(text, words))
        fail_because("expected \"%s\" in \"%s\"", words, text ? text : "");
}

static void expect_text(const struct import *import, size_t index, unsigned user, const char *name)
{
    char text[FILE_NAME_TEXT_SIZE];

    if (index >= import->count)
        fail_because("%s is missing: %s", name, import->problem);

    const struct member *member = &import->members[index];

    if (member->problem)
        fail_because("%s: %s", member->origin, member->problem);
    assert_string_equal(file_name_format(&member->name, text), name);
    assert_int_equal(member->name.user, user);
    assert_int_equal(member->size, strlen(SAMPLE_TEXT));
    assert_memory_equal(member->bytes, SAMPLE_TEXT, member->size);
}

static void need_zip(void)
{
#ifndef HAVE_ZIP
    skip_because("built without libzip");
#endif
}

static void need_floppies(void)
{
#ifndef HAVE_FLOPPIES
    skip_because("built without libdsk");
#endif
}

static struct bytes library(void)
{
    return sample_lbr(MEMBERS({"NOTE    TQT", .contents = sample_squeezed()},
                              {"NOTE    TZT", .contents = sample_crunched()},
                              {"NOTE    TYT", .contents = sample_crlzh()}, PLAIN("PLAIN   TQT")));
}

static struct bytes archive(void)
{
    return sample_zip(MEMBERS(PLAIN("disk/7/a.txt"), {"note.tzt", .contents = sample_crunched()},
                              {"B", sample_shrunk(), .method = ZIP_SHRUNK},
                              {"C", sample_imploded(), .method = ZIP_IMPLODED},
                              PLAIN("x/._a.txt")));
}

static struct bytes diskette(void)
{
    return sample_imd(-1);
}

static void a_packed_file_gets_its_own_name_and_its_checksum_checked(void **state)
{
    struct bytes (*const makers[])(void) = {sample_squeezed, sample_crunched, sample_crlzh};
    struct import *import = *state;

    for (size_t i = 0; i < COUNT_OF(makers); i++) {
        struct bytes wrong = makers[i](), cut = makers[i]();

        take(import, makers[i]());
        expect_text(import, 0, 0, "NOTE.TXT");
        wrong.data[makers[i] == sample_squeezed ? 2 : wrong.size - 1]++;
        take(import, wrong);
        expect_words(import->members->problem, "checksum");
        cut.size -= 3;
        take(import, cut);
        expect_words(import->members->problem, "truncated");
    }
}

static void a_library_has_its_members_expanded_unless_asked_not_to(void **state)
{
    struct import *import = *state;

    assert_true(take(import, library()));
    expect_text(import, 0, 0, "NOTE.TXT");
    expect_text(import, 1, 0, "NOTE~1.TXT");
    expect_text(import, 2, 0, "NOTE~2.TXT");
    expect_text(import, 3, 0, "PLAIN.TQT");
    import->keep_packed = true;
    take(import, library());
    assert_string_equal(import->members->wanted, "NOTE.TQT");
    assert_int_equal(import->members->bytes[0], 0x76);
}

static void damage_to_a_library_costs_only_the_members_that_it_touches(void **state)
{
    struct import *import = *state;
    struct bytes input = library();

    input.data[(size_t)2 * RECORD_SIZE]++;
    input.size--;
    take(import, input);
    expect_words(import->members[0].problem, "CRC");
    expect_text(import, 1, 0, "NOTE.TXT");
    expect_words(import->members[3].problem, "ends before");
    input = library();
    input.size = RECORD_SIZE;
    assert_false(take(import, input));
    expect_words(import->problem, "truncated");
}

static void a_zip_of_any_age_is_read(void **state)
{
    struct import *import = *state;

    need_zip();
    take(import, archive());
    expect_text(import, 0, 7, "A.TXT");
    expect_text(import, 1, 0, "NOTE.TXT");
    expect_text(import, 2, 0, "B");
    expect_text(import, 3, 0, "C");
    assert_int_equal(import->count, 4);
}

static void a_damaged_zip_is_reported(void **state)
{
    struct import *import = *state;

    need_zip();

    struct bytes input = archive();

    input.data[bytes_find(input, "ABAB", 4)]++;
    take(import, input);
    expect_words(import->members->problem, "CRC");
    input = archive();
    input.size /= 2;
    assert_false(take(import, input));
    expect_words(import->problem, "truncated");
    assert_false(
        take(import, sample_zip(MEMBERS({"A", sample_text("x"), .stated_size = 1U << 31}))));
    expect_words(import->problem, "too large");
}

static void every_name_comes_to_fit_and_one_that_fits_is_kept(void **state)
{
    static const char *const names[][2] = {
        {"../../etc/passwd", "PASSWD"},
        {"..\\..\\A:B.C", "A_B~1.C"},
        {"long name one.text", "LONG_N~2.TEX"},
        {"long name two.text", "LONG_N~3.TEX"},
        {"long_n~1.tex", "LONG_N~1.TEX"},
        {"$.dsk", "$~1.DSK"},
        {"32/*.c", "_~1.C"},
        {"/Passwd", "PASSWD~1"},
    };
    struct sample members[COUNT_OF(names) + 1] = {0};

    need_zip();
    for (size_t i = 0; i < COUNT_OF(names); i++)
        members[i] = (struct sample)PLAIN(names[i][0]);
    take(*state, sample_zip(members));
    for (size_t i = 0; i < COUNT_OF(names); i++)
        expect_text(*state, i, 0, names[i][1]);
}

static void what_expands_beyond_the_limit_is_refused_whole(void **state)
{
    struct import *import = *state;

    import->room = 2 * strlen(SAMPLE_TEXT) + 1;
    assert_false(take(import, library()));
    expect_words(import->problem, "NOTE.TYT is too large");
}

static void expect_sample_disk(const struct import *import)
{
    expect_text(import, 1, 3, "NOTE.TXT");
    assert_int_equal(import->members[1].attributes, ATTRIBUTE_READ_ONLY | ATTRIBUTE_GLOBAL);
    assert_string_equal(import->members[0].origin, "0:EMPTY");
    assert_string_equal(import->problem, "");
}

static void a_disk_keeps_its_user_numbers_and_attributes(void **state)
{
    take(*state, sample_disk());
    expect_sample_disk(*state);
}

static void an_imd_names_the_file_on_a_bad_sector(void **state)
{
    struct import *import = *state;

    need_floppies();
    take(import, diskette());
    expect_sample_disk(import);
    assert_true(take(import, sample_imd(SAMPLE_DATA_SECTOR)));
    assert_null(import->members[0].problem);
    expect_words(import->members[1].problem, "bad sector");
    expect_words(import->problem, "1 of its sectors");
}

static void mangle(struct bytes *input, unsigned *seed)
{
    size_t directory = (size_t)SAMPLE_DIRECTORY_SECTOR * RECORD_SIZE;
    bool is_raw = input->data[0] == '\xe5';

    for (int count = 1 + rand_r(seed) % 3; count > 0; count--) {
        size_t at = (size_t)rand_r(seed);

        input->data[is_raw ? directory + at % RECORD_SIZE : at % input->size] = (char)rand_r(seed);
    }
    if (rand_r(seed) % 8 == 0)
        input->size = 1 + (size_t)rand_r(seed) % input->size;
}

static void corruption_ends_in_a_reason_or_in_valid_names(void **state)
{
    static const struct {
        struct bytes (*make)(void);
        unsigned rounds;
    } kinds[] = {{sample_squeezed, 1000}, {sample_crunched, 1000}, {sample_crlzh, 1000},
                 {library, 500},          {archive, 1500},         {sample_disk, 100},
                 {diskette, 20}};
    struct import *import = *state;

    for (size_t kind = 0; kind < COUNT_OF(kinds); kind++) {
        for (unsigned round = 0, seed = 1; round < kinds[kind].rounds; round++) {
            struct bytes input = kinds[kind].make();

            mangle(&input, &seed);
            import->room = 1 << 20;
            if (!take(import, input))
                assert_true(import->problem[0]);
            for (size_t i = 0; i < import->count; i++)
                assert_true(import->members[i].problem ||
                            file_name_valid(&import->members[i].name));
        }
    }
}

/* Each packed member carries a checksum of what it should expand to. */
static void period_libraries_expand_without_a_fault(void **state)
{
    static const char *const names[] = {"BYE5/BYE510.LBR", "BYE5/BYE520.LBR", "BYE5/KMD23.LBR",
                                        "TURBODS/CHECKDIR.LBR", "BBSING/BBS/QBBS4-A.LBR"};
    struct import *import = *state;
    char *folder = software_path("walnut-cpm/CPM");

    for (size_t i = 0; i < COUNT_OF(names); i++) {
        size_t expanded = 0;

        assert_true(take(import, host_read(folder, names[i])));
        assert_string_equal(import->problem, "");
        for (size_t k = 0; k < import->count; k++) {
            assert_null(import->members[k].problem);
            expanded += strcmp(import->members[k].origin, import->members[k].wanted) != 0;
        }
        assert_true(expanded > 0);
    }
    free(folder);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        IMPORT_TEST(a_packed_file_gets_its_own_name_and_its_checksum_checked),
        IMPORT_TEST(a_library_has_its_members_expanded_unless_asked_not_to),
        IMPORT_TEST(damage_to_a_library_costs_only_the_members_that_it_touches),
        IMPORT_TEST(a_zip_of_any_age_is_read),
        IMPORT_TEST(a_damaged_zip_is_reported),
        IMPORT_TEST(every_name_comes_to_fit_and_one_that_fits_is_kept),
        IMPORT_TEST(what_expands_beyond_the_limit_is_refused_whole),
        IMPORT_TEST(a_disk_keeps_its_user_numbers_and_attributes),
        IMPORT_TEST(an_imd_names_the_file_on_a_bad_sector),
        IMPORT_TEST(corruption_ends_in_a_reason_or_in_valid_names),
        IMPORT_TEST(period_libraries_expand_without_a_fault),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
