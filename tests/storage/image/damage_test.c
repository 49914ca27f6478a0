/* Images that are damaged, truncated, foreign, or left by a kill. */
#include "storage/base/alloc.h"
#include "tests/kernel/rig.h"
#include "tests/storage/image/disk.h"

#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    FIRST_SLOT = 3,
    TRACK_SIZE = 26 * RECORD_SIZE,
    DIRECTORY_AT = 2 * TRACK_SIZE,
    SEEDS = 400,
    KILLS = 40,
    LONGEST = 300,
};

/* Stops the store, and opens its image as it is. */
static struct volume *reopen(struct store *store, struct image_notes *notes)
{
    char *path = text_of("%s/" IMAGE_FILE, store->folder);

    store_stop(store);
    struct volume *volume =
        image_open(&(struct image_options){.path = path, .format = "ibm-3740"}, notes);

    free(path);
    return volume;
}

static void assert_opens(struct store *store, bool at_all, const char *problem)
{
    struct image_notes notes;
    struct volume *volume = reopen(store, &notes);

    if (!strstr(notes.problem, problem))
        fail_because("expected \"%s\", and got \"%s\"", problem, notes.problem);
    assert_int_equal(volume != NULL, at_all);
    if (!volume)
        return;
    assert_true(volume->read_only);
    assert_int_equal(volume->ops->create(volume, NAME("NEW")), VOLUME_READ_ONLY);
    volume->ops->destroy(volume);
}

static void resize(struct store *store, off_t size)
{
    char *path = text_of("%s/" IMAGE_FILE, store->folder);

    assert_int_equal(truncate(path, size), 0);
    free(path);
}

static void each_kind_of_damage_is_named(void **state)
{
    static const struct {
        struct entry entry;
        const char *problem;
    } cases[] = {
        {{5, "B          ", .records = 1, .map = {2}}, "B of user 5 has a block that is already"},
        {{5, "B          ", .records = 1, .map = {1}}, "has a block outside"},
        {{5, "B          ", .records = 1, .map = {243}}, "has a block outside"},
        {{5, "A          ", .records = 1, .map = {9}}, "A of user 5 has the same extent twice"},
        {{5, "B          ", .records = 129}, "directory entry 9 is not a file's"},
        {{5, "B          ", .extent = 32}, "directory entry 9 is not a file's"},
        {{99, "B          ", .records = 0}, "directory entry 9 is not a file's"},
    };

    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct store *store = store_new(open_floppy);

        put_file(store, NAME("A"), "a");
        put_entry(store, 9, cases[i].entry);
        assert_record(store, NAME("A"), 0, 'a');
        assert_opens(store, true, cases[i].problem);
        store_teardown((void **)&store);
    }
}

static void an_image_cut_within_a_file_is_read_only_and_within_the_directory_refused(void **state)
{
    struct store *store = *state;

    put_file(store, NAME("A"), "0123456789abcdef");
    resize(store, DIRECTORY_AT + TRACK_SIZE);
    assert_opens(store, true, "A of user 5 goes beyond the end of the image");
    resize(store, DIRECTORY_AT + RECORD_SIZE);
    assert_opens(store, false, "ends before the directory");
    resize(store, 0);
    assert_opens(store, false, "ends before the directory");
}

static void a_short_image_that_lacks_only_free_blocks_grows(void **state)
{
    struct store *store = *state;

    resize(store, DIRECTORY_AT + TRACK_SIZE);
    store_restart(store);
    put_file(store, NAME("A"), "0123456789abcdef");
    store_restart(store);
    assert_record(store, NAME("A"), 15, 'f');
}

static void an_image_longer_than_its_format_is_read_only(void **state)
{
    resize(*state, 77 * TRACK_SIZE + 5);
    assert_opens(*state, true, "5 bytes longer than ibm-3740");
}

static void a_file_of_zeros_is_no_disk(void **state)
{
    resize(*state, 0);
    resize(*state, (off_t)77 * TRACK_SIZE);
    assert_opens(*state, false, "64 of 64 directory entries make no sense");
}

static void an_image_that_is_open_for_writing_cannot_be_opened_again(void **state)
{
    struct store *store = *state;
    struct image_notes notes;

    assert_null(image_open(&(struct image_options){.path = store->volume->path}, &notes));
    assert_non_null(strstr(notes.problem, "it is mounted"));
    assert_null(image_open(&(struct image_options){.path = store->folder}, &notes));
    assert_string_equal(notes.problem, "it is not a regular file");
}

/* One of everything that changes a disk. None may crash, whatever it returns. */
static void stir(struct volume *volume, uint64_t *seed)
{
    static const uint8_t data[LONGEST * RECORD_SIZE];
    const struct file_name *name = NAME(((char[]){(char)('A' + random_below(seed, 4)), '\0'}));
    uint32_t record = random_below(seed, 2 * LONGEST);

    volume->ops->create(volume, name);
    volume->ops->write(volume, name, record, 1 + random_below(seed, LONGEST), data);
    volume->ops->truncate(volume, name, random_below(seed, 3 * LONGEST));
    if (random_below(seed, 3) == 0)
        volume->ops->remove(volume, name);
    if (random_below(seed, 8) == 0)
        volume->disk->reorganize(volume);
}

static void read_everything(struct volume *volume)
{
    uint8_t data[LONGEST * RECORD_SIZE];

    for (unsigned user = 0; user < USER_COUNT; user++) {
        struct file_name *names;
        size_t count;

        assert_ok(volume->ops->list(volume, user, &names, &count));
        for (size_t i = 0; i < count; i++) {
            struct file_info info;

            assert_ok(volume->ops->stat(volume, &names[i], &info));
            assert_true(info.records <= FILE_MAX_RECORDS);
            volume->ops->read(volume, &names[i], 0, &(uint32_t){LONGEST}, data);
            volume->ops->read(volume, &names[i], info.records - 1, &(uint32_t){LONGEST}, data);
        }
        free(names);
    }
}

/* Returns whether the image could be written, which must leave it sound and no longer. */
static bool try_damaged(struct store *store, struct bytes image, uint64_t *seed)
{
    struct image_notes notes;
    struct volume *volume = image_open(&(struct image_options){.path = "memory",
                                                               .bytes = (uint8_t *)image.data,
                                                               .size = image.size,
                                                               .format = "ibm-3740"},
                                       &notes);

    if (!volume)
        return false;
    read_everything(volume);
    volume->ops->destroy(volume);
    if (notes.problem[0])
        return false;
    host_write(store->folder, IMAGE_FILE, image.data, image.size);
    store_restart(store);
    for (int i = 0; i < 3; i++)
        stir(store->volume, seed);
    store_restart(store);
    assert_true(lseek(image_descriptor(store->volume), 0, SEEK_END) <= (off_t)77 * TRACK_SIZE);
    store_stop(store);
    return true;
}

static void seeded_damage_is_refused_or_does_no_harm(void **state)
{
    struct store *store = *state;
    uint64_t seed = 1;
    unsigned written = 0;

    for (int i = 0; i < 20; i++)
        stir(store->volume, &seed);
    store_stop(store);
    struct bytes sound = host_read(store->folder, IMAGE_FILE);

    for (int i = 0; i < SEEDS; i++) {
        size_t size = i % 8 ? sound.size : 1 + random_below(&seed, sound.size);
        struct bytes image = {memcpy(allocate(size), sound.data, size), size};

        for (uint32_t left = 1 + random_below(&seed, 1U << i % 10); left; left--)
            image.data[(DIRECTORY_AT + random_below(&seed, TRACK_SIZE)) % size] =
                (char)random_below(&seed, 256);
        written += try_damaged(store, image, &seed);
        bytes_free(&image);
    }
    assert_in_range(written, SEEDS / 10, SEEDS - SEEDS / 10);
    bytes_free(&sound);
}

static void kill_a_writer(struct volume *volume, uint64_t seed)
{
    int started[2], status;
    char byte;

    assert_int_equal(pipe(started), 0);
    pid_t child = fork();

    assert_true(child >= 0);
    if (child == 0) {
        close(started[0]);
        while (write(started[1], "", 1) == 1)
            stir(volume, &seed);
        _exit(1);
    }
    close(started[1]);
    for (int i = 0; i < 3; i++)
        assert_int_equal(read(started[0], &byte, 1), 1);
    kill(child, SIGKILL);
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_true(WIFSIGNALED(status));
    close(started[0]);
}

/* The first map entry has blocks 0 to 239, in all its bytes but 0 and 15. */
static void assert_mapped(struct store *store)
{
    struct entry map = entry_at(store, 1);
    const uint8_t *bytes = (const uint8_t *)&map;

    for (unsigned slot = FIRST_SLOT; slot < 64; slot++) {
        struct entry entry = entry_at(store, slot);

        for (unsigned i = 0; i < ENTRY_MAP_SIZE && entry.user != ENTRY_FREE; i++) {
            unsigned block = entry.map[i], at = block / 8 + (block / 8 < 14 ? 1 : 2);

            assert_true(block >= 240 || bytes[at] >> block % 8 & 1);
        }
    }
}

static void a_kill_leaves_at_worst_lost_blocks(void **state)
{
    struct store *store = *state;

    for (uint64_t seed = 1; seed <= KILLS; seed++) {
        kill_a_writer(store->volume, seed);
        store_restart(store);
        assert_mapped(store);
        assert_ok(store->volume->disk->rebuild_map(store->volume));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_kind_of_damage_is_named),
        FLOPPY_TEST(an_image_cut_within_a_file_is_read_only_and_within_the_directory_refused),
        FLOPPY_TEST(a_short_image_that_lacks_only_free_blocks_grows),
        FLOPPY_TEST(an_image_longer_than_its_format_is_read_only),
        FLOPPY_TEST(a_file_of_zeros_is_no_disk),
        FLOPPY_TEST(an_image_that_is_open_for_writing_cannot_be_opened_again),
        FLOPPY_TEST(seeded_damage_is_refused_or_does_no_harm),
        FLOPPY_TEST(a_kill_leaves_at_worst_lost_blocks),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
