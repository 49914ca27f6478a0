#include "tests/kernel/rig.h"

#include "sessions/programs/stock.h"
#include "storage/folder.h"
#include "tests/kernel/guest_files.h"
#include "tests/storage/image/disk.h"

#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#define MEMORY_FOLDER "/dev/shm"

enum {
    STOCK = ATTRIBUTE_GLOBAL | ATTRIBUTE_READ_ONLY,
    SLEEP_US = 1000,
    SETTLING_ROUNDS = 2000,
    SAY_BLOCK = TPA + 3,
};

static const char accounts[] =
    SYSTEM "," PASSWORD ",0P,B\r\n" ALICE "," PASSWORD ",5,B\r\n" BOB "," PASSWORD ",6,B\r\n";

/* clang-format off */
static const uint8_t say_code[] = {
    JP(SAY_BLOCK + 4), WORD(PAGE_BUFFER + 1), WORD(0),
    LOAD_A(PAGE_BUFFER), STORE_A(SAY_BLOCK + 2),
    CALL_C(C_OUTPUT, '['), CALL_C(C_PRINT_BLOCK, SAY_BLOCK), CALL_C(C_OUTPUT, ']'),
    JP(PAGE_WARM_START),
};
/* clang-format on */

struct volume *mount_folder(struct rig *rig, unsigned drive)
{
    const char letter[] = {'A' + drive, '\0'};
    char *path = text_of("%s/%s", rig->folder, letter);

    assert_int_equal(mkdir(path, S_IRWXU), 0);
    struct volume *volume = folder_open(&(struct folder_options){
        path, letter, rig->database, &rig->jobs.queue, &rig->log.reporter});
    free(path);
    assert_non_null(volume);
    return volume;
}

struct volume *mount_image(struct rig *rig, unsigned drive, const char *format)
{
    return open_or_make_image(rig->folder, (char[]){(char)('A' + drive), '\0'}, format, &rig->jobs,
                              &rig->log);
}

static struct volume *mount_hard_disk(struct rig *rig, unsigned drive)
{
    return mount_image(rig, drive, "turbodos-32m");
}

int rig_use_image(void **state)
{
    static const struct rig_options options = {mount_hard_disk, PAGE_C_ENTRY, PAGE_T_ENTRY};

    *state = (void *)&options;
    return 0;
}

static void fill_system_drive(struct rig *rig)
{
    for (size_t i = 0; i < stock_file_count; i++) {
        char *path = text_of("0A:%s", stock_files[i].name);
        put_bytes(rig, path, stock_files[i].data, stock_files[i].size, STOCK);
        free(path);
    }
    put_agent(rig, "0A:AGENT.COM", STOCK);
    put_bytes(rig, "0A:SAY.COM", say_code, sizeof say_code, STOCK);
    put_bytes(rig, "0A:FAIL.COM", BYTES(CALL_C(C_RETURN_CODE, 0xff00), RET), STOCK);
    put_text(rig, ACCOUNTS_PATH, accounts);
}

int rig_setup(void **state)
{
    static const struct rig_options usual = {mount_folder, PAGE_C_ENTRY, PAGE_T_ENTRY};
    struct rig *rig = allocate(sizeof *rig);

    rig->options = *state ? *(const struct rig_options *)*state : usual;
    /* On a disk, the kernel's syncs take nine tenths of these tests' time. */
    if (access(MEMORY_FOLDER, W_OK) == 0)
        setenv("TMPDIR", MEMORY_FOLDER, 1);
    rig->folder = temp_folder_make();
    inline_queue_init(&rig->jobs);
    collector_init(&rig->log);
    rig->database = database_open(":memory:", &rig->jobs.queue, &rig->log.reporter);
    assert_non_null(rig->database);
    rig->settings = kernel_default_settings;
    rig->settings.logon_delay_ms = 0;
    rig->settings.batch_slaves = 0;
    rig->kernel = kernel_new(
        &(struct kernel_host){rig->database, &rig->jobs.queue, &rig->log.reporter}, &rig->settings);
    kernel_mount(rig->kernel, DRIVE_A, mount_folder(rig, DRIVE_A));
    kernel_mount(rig->kernel, DRIVE_B, rig->options.mount(rig, DRIVE_B));
    fill_system_drive(rig);
    *state = rig;
    return 0;
}

int rig_teardown(void **state)
{
    struct rig *rig = *state;
    struct wait wait = {.deadline = deadline_start()};

    rig->jobs_held = false;
    kernel_stop(rig->kernel);
    while (!kernel_stopped(rig->kernel)) {
        if (deadline_left_ms(wait.deadline) <= 0)
            fail_because("the kernel does not stop");
        rig_turn(rig, &wait);
    }
    kernel_free(rig->kernel);
    inline_queue_run(&rig->jobs);
    database_close(rig->database);
    for (struct caller *caller; (caller = rig->callers); free(caller)) {
        assert_null(caller->slave);
        rig->callers = caller->next;
    }
    temp_folder_remove(rig->folder);
    free(rig);
    return 0;
}

/* Whether more is ready at once. */
static bool run(struct rig *rig)
{
    bool ready = kernel_run(rig->kernel) == 0;

    return (!rig->jobs_held && inline_queue_run(&rig->jobs)) || ready;
}

void rig_turn(struct rig *rig, struct wait *wait)
{
    if (wait->idle)
        usleep(SLEEP_US);
    wait->idle = !run(rig);
}

void rig_settle(struct rig *rig)
{
    for (int i = 0; i < SETTLING_ROUNDS && run(rig); i++)
        continue;
}

size_t times_logged(struct rig *rig, const char *event, struct syslog_entry *last)
{
    struct syslog_query query = {0};
    struct receipt receipt;

    rig_settle(rig);
    snprintf(query.filter.event, sizeof query.filter.event, "%s", event);
    syslog_read(rig->database, &query, receipt_start(&receipt));
    inline_queue_run(&rig->jobs);
    assert_true(receipt.complete);
    if (last && query.count > 0)
        *last = query.entries[query.count - 1];
    free(query.entries);
    return query.count;
}

int64_t milliseconds(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * INT64_C(1000) + now.tv_nsec / 1000000;
}

uint32_t random_below(uint64_t *seed, uint32_t limit)
{
    *seed = *seed * UINT64_C(6364136223846793005) + 1;
    return (*seed >> 32) % limit;
}
