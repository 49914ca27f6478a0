/* Round trips with cpmtools, which must read and check what we write, and write what we read. */
#include "storage/base/alloc.h"
#include "storage/image.h"
#include "tests/support/files.h"
#include "tests/support/program.h"
#include "tests/support/test.h"

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#define IMAGE "disk.img"
#define DISKDEF(name, seclen, tracks, sectrk, blocksize, maxdir, boottrk)                          \
    "diskdef " name "\nseclen " #seclen "\ntracks " #tracks "\nsectrk " #sectrk                    \
    "\nblocksize " #blocksize "\nmaxdir " #maxdir "\nboottrk " #boottrk "\nos 2.2\nend\n"

enum {
    MOST_RECORDS = 4200, /* Past 512K, where the extent number carries. */
    LAST_BYTES = 77,
};

/* What cpmtools' own file lacks. It reads a diskdefs in the current folder instead. */
static const char more_diskdefs[] = DISKDEF("wbw_fd144", 512, 160, 18, 2048, 256, 2)
    DISKDEF("wbw_hd512", 512, 1040, 16, 4096, 512, 16)
        DISKDEF("wbw_hd1024", 512, 1024, 16, 4096, 1024, 2)
            DISKDEF("turbodos-8ss", 1024, 77, 8, 2048, 192, 0)
                DISKDEF("turbodos-8ds", 1024, 77, 16, 2048, 256, 0)
                    DISKDEF("turbodos-32m", 512, 1024, 64, 4096, 2048, 0)
                        DISKDEF("turbodos-1g", 512, 32768, 64, 16384, 8192, 1);

/* Extent masks with narrow maps, a skew table, a forced mask, and 177 entries. */
static const char *const not_built_in[] = {"kpiv", "osborne1", "apple-do", "nigdos", "altdsdd"};

struct trip {
    const char *format;
    char *folder;
    uint32_t records;
    size_t size;
    uint8_t data[MOST_RECORDS * RECORD_SIZE];
};

static int set_up(void **state)
{
    struct trip *trip = allocate(sizeof *trip);
    char problem[PROBLEM_SIZE];
    struct disk_format format;

    trip->format = *state;
    assert_true(format_named(&format, trip->format, NULL, problem));
    trip->records = MIN(format.records / 3, MOST_RECORDS);
    trip->size = (size_t)(trip->records - 1) * RECORD_SIZE + LAST_BYTES;
    trip->folder = temp_folder_make();
    for (size_t i = 0; i < trip->size; i++)
        trip->data[i] = (uint8_t)(i * 7 + i / RECORD_SIZE + i / 32768);
    host_write(trip->folder, "theirs", trip->data, trip->size);
    if (strstr(more_diskdefs, trip->format))
        host_write_text(trip->folder, "diskdefs", more_diskdefs);
    *state = trip;
    return chdir(trip->folder);
}

static int tear_down(void **state)
{
    struct trip *trip = *state;

    temp_folder_remove(trip->folder);
    free(trip);
    return chdir("/");
}

static void run(const char *const *words)
{
    struct outcome outcome = program_capture(words, NULL);

    if (outcome.code || strstr(outcome.output.data, "Error"))
        fail_because("%s: %s%s", words[0], outcome.output.data, outcome.errors.data);
    outcome_free(&outcome);
}

static void read_theirs_and_write_ours(const struct trip *trip)
{
    static const struct file_name theirs = {3, "THEIRS     "}, ours = {7, "OURS       "};
    struct image_notes notes;
    struct volume *volume =
        image_open(&(struct image_options){.path = IMAGE, .format = trip->format}, &notes);
    uint8_t *data = allocate(sizeof trip->data);
    uint32_t count = trip->records;
    struct file_info info;

    assert_string_equal(notes.problem, "");
    assert_int_equal(volume->ops->stat(volume, &theirs, &info), VOLUME_OK);
    assert_int_equal(info.records, trip->records);
    assert_int_equal(info.last_record_bytes, LAST_BYTES);
    assert_int_equal(volume->ops->read(volume, &theirs, 0, &count, data), VOLUME_OK);
    assert_memory_equal(data, trip->data, trip->size);
    assert_int_equal(volume->ops->create(volume, &ours), VOLUME_OK);
    assert_int_equal(volume->ops->write(volume, &ours, 0, trip->records, data), VOLUME_OK);
    assert_int_equal(volume->ops->set_info(volume, &ours, &info), VOLUME_OK);
    volume->ops->destroy(volume);
    free(data);
}

static void assert_copies_out(const struct trip *trip, const char *name)
{
    run(WORDS("cpmcp", "-T", "raw", "-f", trip->format, IMAGE, name, "copy"));
    struct bytes copy = host_read(trip->folder, "copy");

    assert_int_equal(copy.size, trip->size);
    assert_memory_equal(copy.data, trip->data, trip->size);
    bytes_free(&copy);
    host_remove(trip->folder, "copy");
}

static void round_trip(void **state)
{
    const struct trip *trip = *state;
    struct image_notes notes;

    assert_true(
        image_create(&(struct image_options){.path = IMAGE, .format = trip->format}, &notes));
    run(WORDS("cpmcp", "-T", "raw", "-f", trip->format, IMAGE, "theirs", "3:"));
    read_theirs_and_write_ours(trip);
    run(WORDS("fsck.cpm", "-T", "raw", "-n", "-f", trip->format, IMAGE));
    assert_copies_out(trip, "7:ours");
    assert_copies_out(trip, "3:theirs");
}

static int run_for(const char *format)
{
    const struct CMUnitTest tests[] = {{format, round_trip, set_up, tear_down, (void *)format}};

    return cmocka_run_group_tests(tests, NULL, NULL);
}

int main(void)
{
    int failed = 0;

    for (size_t i = 0; format_built_in(i); i++)
        failed += run_for(format_built_in(i));
    for (size_t i = 0; i < COUNT_OF(not_built_in); i++)
        failed += run_for(not_built_in[i]);
    return failed;
}
