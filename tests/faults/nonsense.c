#include "tests/faults/nonsense.h"

#include "tests/faults/soak.h"

static const char *const names[] = {
    "DATA",      "MINE",         "PIPE",         "OURS",       "DIARY",        "????????.???",
    "A:SAY.COM", "A:USERID.SYS", "A:SYSLOG.SYS", "A:BATCH.DO", "A:????????.?", "$.DSK",
};

static uint64_t mix(uint64_t digest, const void *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        digest = (digest ^ ((const uint8_t *)bytes)[i]) * UINT64_C(1099511628211);
    return digest;
}

static uint64_t mix_file(uint64_t digest, struct volume *volume, const struct file_name *name)
{
    struct file_info info;
    uint8_t record[RECORD_SIZE];

    assert_int_equal(volume->ops->stat(volume, name, &info), VOLUME_OK);
    digest = mix(mix(digest, name, sizeof *name), &info.attributes, sizeof info.attributes);
    for (uint32_t i = 0; i < info.records; i++) {
        assert_int_equal(volume->ops->read(volume, name, i, &(uint32_t){1}, record), VOLUME_OK);
        digest = mix(digest, record, sizeof record);
    }
    return digest;
}

/* Anybody may make a queue, and write to BATCH.DO. */
static bool is_public(const struct file_name *name)
{
    return name->user == GLOBAL_USER &&
           (memcmp(name->text + NAME_LENGTH, "QUE", TYPE_LENGTH) == 0 ||
            memcmp(name->text, "BATCH   DO ", FILE_NAME_LENGTH) == 0);
}

static uint64_t digest_of_others(struct rig *rig)
{
    uint64_t digest = 1;

    for (unsigned library = 0; library < (DRIVE_B + 1) * USER_COUNT; library++) {
        struct volume *volume = kernel_volume(rig->kernel, library / USER_COUNT);
        struct file_name *files;
        size_t count;

        assert_int_equal(volume->ops->list(volume, library % USER_COUNT, &files, &count),
                         VOLUME_OK);
        for (size_t i = 0; i < count; i++) {
            if (files[i].user != ALICE_USER && !is_public(&files[i]))
                digest = mix_file(digest, volume, &files[i]);
        }
        free(files);
    }
    return digest;
}

static uint64_t set_the_scene(struct rig *rig)
{
    put_records(rig, "5B:DATA", 200, 0);
    put_fifo(rig, "5B:PIPE", FIFO_IN_RAM, 4, 0);
    put_fifo(rig, "0A:BATCH.DO", FIFO_ON_DISK, 4, ATTRIBUTE_GLOBAL);
    put_records(rig, "0B:OURS", 3, ATTRIBUTE_GLOBAL | ATTRIBUTE_READ_ONLY);
    put_text(rig, "6B:DIARY", "PRIVATE");
    put_text(rig, "0B:DIARY", "PRIVATE");
    rig->settings.quota_kilobytes = 1024;
    kernel_configure(rig->kernel, &rig->settings);
    return digest_of_others(rig);
}

static void assert_no_harm(struct rig *rig, uint64_t digest)
{
    struct caller *bob = agent(rig, BOB);

    assert_int_equal(write_next(bob, open_file(bob, "DIARY", EXCLUSIVE), 'x'), 0);
    put_text(rig, "6B:DIARY", "PRIVATE");
    assert_int_equal(digest_of_others(rig), digest);
}

void nonsense_play(void **state, void (*play)(struct rig *rig, uint64_t *seed))
{
    for (unsigned round = 0; round < soak_size(1, 25); round++) {
        struct rig_options options = ((struct rig *)*state)->options;
        uint64_t seed = soak_seed(1984 + round);

        if (round > 0) {
            rig_teardown(state);
            *state = &options;
            rig_setup(state);
        }

        uint64_t digest = set_the_scene(*state);

        play(*state, &seed);
        assert_no_harm(*state, digest);
    }
}

struct caller *nonsense_call(struct rig *rig, uint64_t *seed)
{
    struct slave_options options = {
        .address = CALLER_ADDRESS, .account = ALICE, .bye5 = random_below(seed, 2)};
    struct caller *alice = call_in(rig, &options);

    expect(alice, "}");
    return alice;
}

void nonsense_dismiss(struct caller *alice)
{
    if (!alice->slave)
        return;
    assert_false(status_of(alice).privileged);
    assert_false(memory_holds(alice, "PRIVATE"));
    assert_false(memory_holds(alice, PASSWORD));
    hang_up(alice);
}

void nonsense_fcb(uint8_t fcb[FCB_SIZE], uint64_t *seed)
{
    unsigned attributes =
        random_below(seed, 1 << FILE_NAME_LENGTH) & (random_below(seed, 4) ? F5 : ~0);

    memset(fcb, 0, FCB_SIZE);
    name_fcb(fcb, names[random_below(seed, COUNT_OF(names))], attributes);
    name_fcb(fcb + FCB_MAP, names[random_below(seed, COUNT_OF(names))], 0);
    for (unsigned changes = random_below(seed, 4); changes > 0; changes--)
        fcb[random_below(seed, FCB_SIZE)] = random_below(seed, 0x100);
}
