/* Seeded nonsense from an ordinary account, which must change nothing but its own files. */
#include "tests/kernel/guest_files.h"

enum {
    CALLS = 5000,
    CALLS_PER_AGENT = 50,
    PROGRAMS = 80,
    ROUNDS = 4,
    T_FUNCTIONS = 44,
    C_LOW_FUNCTIONS = 48
};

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

static uint16_t random_fcb(struct caller *caller, uint64_t *seed)
{
    unsigned attributes =
        random_below(seed, 1 << FILE_NAME_LENGTH) & (random_below(seed, 4) ? F5 : ~0);
    uint16_t fcb = new_fcb(caller, names[random_below(seed, COUNT_OF(names))], attributes);

    name_fcb(memory_at(caller, fcb + FCB_MAP), names[random_below(seed, COUNT_OF(names))], 0);
    for (unsigned changes = random_below(seed, 4); changes > 0; changes--)
        *memory_at(caller, fcb + random_below(seed, FCB_SIZE)) = random_below(seed, 0x100);
    return fcb;
}

static uint16_t random_word(struct caller *caller, uint64_t *seed)
{
    switch (random_below(seed, 8)) {
    case 0:
        return random_below(seed, 0x10000);
    case 1:
        return random_below(seed, 0x40) - 0x20;
    default:
        return random_fcb(caller, seed);
    }
}

static void begin_random_call(struct caller *caller, uint64_t *seed)
{
    struct registers registers = {.de = random_word(caller, seed)};
    uint16_t entry = PAGE_C_ENTRY;
    unsigned kind = random_below(seed, 16), function = random_below(seed, 0x100);

    registers.hl = kind == 1 ? PAIR('T', random_below(seed, 8)) : random_word(caller, seed);
    if (kind == 0) {
        entry = bios_address(caller, function % BIOS_ENTRIES);
    } else if (kind < 4) {
        entry = PAGE_T_ENTRY;
        function %= T_FUNCTIONS;
    } else if (kind < 6) {
        function = C_SET_TIME + function % (C_GET_TIME_IN_FULL + 8 - C_SET_TIME);
    } else {
        function = C_SELECT + 1 + function % (C_LOW_FUNCTIONS - C_SELECT - 2);
    }
    registers.bc = PAIR(random_below(seed, 0x100), function);
    call_begin(caller, entry, registers);
}

/* Whether the agent has come back, and is still logged on. */
static bool run_a_little(struct caller *caller)
{
    for (int round = 0; round < ROUNDS && caller->slave && !agent_is_idle(caller); round++)
        rig_turn(caller->rig, &(struct wait){0});
    return caller->slave && agent_is_idle(caller) && *status_of(caller).account;
}

static void dismiss(struct caller *caller)
{
    if (!caller->slave)
        return;
    assert_false(status_of(caller).privileged);
    assert_false(memory_holds(caller, "PRIVATE"));
    assert_false(memory_holds(caller, PASSWORD));
    hang_up(caller);
}

/* An agent that waits, has ended, or has written over itself is replaced. */
static void random_calls_harm_nobody(void **state)
{
    uint64_t digest = set_the_scene(*state), seed = 1984;

    for (int made = 0; made < CALLS;) {
        struct caller *alice = agent(*state, ALICE);
        do
            begin_random_call(alice, &seed);
        while (++made % CALLS_PER_AGENT && run_a_little(alice));
        dismiss(alice);
    }
    assert_no_harm(*state, digest);
}

/* Random bytes, without the HALTs and RSTs that would end them at once, strewn with calls. */
static void write_random_program(struct caller *caller, uint64_t *seed)
{
    enum {
        STRIDE = 16,
        SIZE = 0x2000
    };

    for (unsigned address = BUFFER; address < BUFFER + SIZE; address += STRIDE) {
        for (unsigned i = 0; i < STRIDE; i++) {
            uint8_t byte = random_below(seed, 0x100);
            *memory_at(caller, address + i) = byte == HALT || (byte & 0xc7) == 0xc7 ? 0 : byte;
        }
        uint16_t de = random_word(caller, seed);
        uint8_t function = 1 + random_below(seed, C_LOW_FUNCTIONS);
        uint16_t entry = random_below(seed, 4) ? PAGE_C_ENTRY : PAGE_T_ENTRY;
        POKE(caller, address, LD_DE(de), LD_C(function), CALL(entry));
    }
}

static void random_machine_code_harms_nobody(void **state)
{
    uint64_t digest = set_the_scene(*state), seed = 1985;

    for (int i = 0; i < PROGRAMS; i++) {
        struct caller *alice = agent(*state, ALICE);
        write_random_program(alice, &seed);
        call_begin(alice, BUFFER, NO_REGISTERS);
        type(alice, "R\rI\rA\r");
        run_a_little(alice);
        dismiss(alice);
    }
    assert_no_harm(*state, digest);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(random_calls_harm_nobody),
        RIG_TEST(random_machine_code_harms_nobody),
    };

    return RUN_ON_BOTH_KINDS(tests);
}
