/* Disks that fail or fill up: the error dialogue, its intercept, and the quota. */
#include "tests/kernel/guest_files.h"

#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <sys/resource.h>

enum {
    RETRY = 0,
    IGNORE = 1,
    ABORT = 0xff,
    NO_DIRECTORY_SPACE = 5
};

/* Makes drive B's next reads and writes fail. */
struct fault {
    struct volume_ops ops;
    const struct volume_ops *real;
    enum volume_status status;
    unsigned left;
};

static struct fault *fault_of(struct volume *volume)
{
    return CONTAINER_OF(volume->ops, struct fault, ops);
}

static void mend(struct volume *volume)
{
    struct fault *fault = fault_of(volume);

    volume->ops = fault->real;
    free(fault);
}

static enum volume_status strike(struct volume *volume)
{
    struct fault *fault = fault_of(volume);
    enum volume_status status = fault->status;

    if (--fault->left == 0)
        mend(volume);
    return status;
}

static enum volume_status fail_to_read(struct volume *volume, const struct file_name *name,
                                       uint32_t record, uint32_t *count, uint8_t *data)
{
    fault_of(volume)->real->read(volume, name, record, count, data);
    return strike(volume);
}

static enum volume_status fail_to_write(struct volume *volume, const struct file_name *name,
                                        uint32_t record, uint32_t count, const uint8_t *data)
{
    (void)name, (void)record, (void)count, (void)data;
    return strike(volume);
}

static void fail_times(struct rig *rig, enum volume_status status, unsigned times)
{
    struct volume *volume = kernel_volume(rig->kernel, DRIVE_B);
    struct fault *fault = allocate(sizeof *fault);

    *fault = (struct fault){*volume->ops, volume->ops, status, times};
    fault->ops.read = fail_to_read;
    fault->ops.write = fail_to_write;
    volume->ops = &fault->ops;
}

/* Returns the FCB. */
static uint16_t begin_failing(struct caller *caller, unsigned function, unsigned times)
{
    put_records(caller->rig, "5B:DATA", 2, 0);
    uint16_t fcb = open_file(caller, "DATA", 0);
    memset(memory_at(caller, PAGE_BUFFER), 'w', RECORD_SIZE);
    fail_times(caller->rig, VOLUME_IO_ERROR, times);
    c_begin(caller, function, fcb);
    return fcb;
}

/* The disk never recovers, and the program is not told. */
static void assert_ignored(struct caller *caller)
{
    assert_int_equal(call_finish(caller).a, 0);
    mend(kernel_volume(caller->rig->kernel, DRIVE_B));
    assert_int_equal(stored_at(caller->rig, "5B:DATA", 0), 0);
}

static void a_read_error_can_be_retried(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    begin_failing(alice, C_READ, 2);
    for (const char *const *key = (const char *const[]){"R", "r", NULL}; *key; key++) {
        expect(alice, "Read Error, Drive B");
        expect(alice, "[Retry, Ignore, Abort]");
        assert_true(is_waiting(alice));
        type(alice, *key);
    }
    assert_int_equal(call_finish(alice).a, 0);
    assert_int_equal(fill_at(alice, PAGE_BUFFER), 0);
}

static void a_write_error_can_be_ignored(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    begin_failing(alice, C_WRITE, UINT_MAX);
    expect(alice, "Write Error, Drive B");
    type(alice, "?");
    assert_true(is_waiting(alice));
    type(alice, "I");
    assert_ignored(alice);
}

static void an_ignored_read_error_moves_on_to_the_next_record(void **state)
{
    struct caller *alice = agent(*state, ALICE);
    uint16_t fcb = begin_failing(alice, C_READ, UINT_MAX);

    expect(alice, "Abort]");
    type(alice, "I");
    assert_ignored(alice);
    assert_int_equal(read_next(alice, fcb), 1);
}

static void a_disk_error_can_abort_the_program(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    send_command_line(alice, "SAY LATER");
    begin_failing(alice, C_WRITE, 1);
    expect(alice, "Abort]");
    type(alice, "A");
    expect(alice, "5B}");
    assert_false(shows(alice, "LATER"));
}

static void a_missing_drive_is_not_ready_and_cannot_be_ignored(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    c_begin(alice, C_OPEN, new_fcb(alice, "P:DATA", 0));
    expect(alice, "Not Ready Error, Drive P");
    expect(alice, "[Retry, Abort]");
    type(alice, "I");
    assert_true(is_waiting(alice));
    kernel_mount(alice->rig->kernel, DRIVE_P, mount_folder(*state, DRIVE_P));
    put_records(*state, "5P:DATA", 1, 0);
    type(alice, "R");
    assert_int_equal(call_finish(alice).a, 0);
}

static void a_hang_up_ends_the_dialogue(void **state)
{
    struct caller *alice = agent(*state, ALICE), *other = agent(*state, ALICE);

    begin_failing(alice, C_WRITE, 1);
    expect(alice, "Abort]");
    hang_up(alice);
    open_file(other, "DATA", EXCLUSIVE);
}

/* The intercept counts its calls at VARIABLE. */
static void intercept_errors(struct caller *caller, unsigned answer)
{
    POKE(caller, VARIABLE, WORD(0));
    POKE(caller, ROUTINE, INCREMENT(VARIABLE), LD_A(answer), RET);
    t_call(caller, T_ERROR_ADDRESS, ROUTINE);
}

static void an_error_intercept_can_retry_in_silence(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    intercept_errors(alice, RETRY);
    begin_failing(alice, C_WRITE, 3);
    assert_int_equal(call_finish(alice).a, 0);
    assert_int_equal(word_at(alice, VARIABLE), 3);
    assert_int_equal(stored_at(*state, "5B:DATA", 0), 'w');
    assert_string_equal(screen(alice), "");
}

static void an_error_intercept_can_ignore(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    intercept_errors(alice, IGNORE);
    begin_failing(alice, C_WRITE, UINT_MAX);
    assert_ignored(alice);
    assert_int_equal(word_at(alice, VARIABLE), 1);
}

static void an_error_intercept_can_abort(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    intercept_errors(alice, ABORT);
    begin_failing(alice, C_READ, 1);
    assert_false(shows(alice, "Retry"));
    expect(alice, "5B}");
}

static void an_error_intercept_ends_with_zero_or_with_the_program(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    intercept_errors(alice, IGNORE);
    t_call(alice, T_ERROR_ADDRESS, 0);
    begin_failing(alice, C_READ, 1);
    expect(alice, "Abort]");
    type(alice, "I");
    call_finish(alice);
    intercept_errors(alice, IGNORE);
    restart_agent(alice);
    begin_failing(alice, C_READ, 1);
    expect(alice, "Abort]");
}

static void an_intercept_that_retries_for_ever_can_be_aborted(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    intercept_errors(alice, RETRY);
    c_begin(alice, C_OPEN, new_fcb(alice, "P:DATA", 0));
    AWAIT(alice, word_at(alice, VARIABLE) > 1);
    abort_program(alice);
}

static void an_intercept_that_causes_errors_itself_harms_nobody(void **state)
{
    struct caller *alice = agent(*state, ALICE), *bob = agent(*state, BOB);
    uint16_t fcb = new_fcb(alice, "P:DATA", 0);

    POKE(alice, ROUTINE, CALL_C(C_OPEN, fcb), RET);
    t_call(alice, T_ERROR_ADDRESS, ROUTINE);
    c_begin(alice, C_OPEN, fcb);
    for (int i = 0; i < 100; i++)
        assert_int_equal(c_call(bob, C_USER, ASK), BOB_USER);
    hang_up(alice);
}

static void choosing_abort_goes_to_the_abort_intercept(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    POKE(alice, ROUTINE, CALL_C(C_OUTPUT, '!'), JP(PAGE_WARM_START));
    t_call(alice, T_ABORT_ADDRESS, ROUTINE);
    begin_failing(alice, C_READ, 1);
    expect(alice, "Abort]");
    type(alice, "A");
    expect(alice, "!");
    expect(alice, "5B}");
}

static void a_full_directory_has_a_code_for_each_kind_of_write(void **state)
{
    struct caller *alice = agent(*state, ALICE);
    uint16_t fcb = make_file(alice, "DATA", 0);

    fail_times(*state, VOLUME_DIRECTORY_FULL, 3);
    assert_int_equal(c_call(alice, C_WRITE, fcb), FAILED);
    assert_int_equal(c_call(alice, C_WRITE_RANDOM, fcb), NO_DIRECTORY_SPACE);
    assert_int_equal(c_call(alice, C_WRITE_ZERO_FILL, fcb), NO_DIRECTORY_SPACE);
}

/* The limit is lifted before anything is asserted, since it would also cut the test's own log. */
static void a_full_host_disk_is_disk_full_with_nothing_damaged(void **state)
{
    enum {
        RECORDS = 8192
    };
    struct caller *alice = agent(*state, ALICE);
    struct rlimit unlimited;

    put_records(*state, "5B:DATA", RECORDS, 0);
    uint16_t fcb = open_file(alice, "DATA", 0);
    set_position(alice, fcb, RECORDS);
    assert_int_equal(getrlimit(RLIMIT_FSIZE, &unlimited), 0);
    assert_true(signal(SIGXFSZ, SIG_IGN) != SIG_ERR);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){RECORDS * RECORD_SIZE + 50, unlimited.rlim_max});
    unsigned sequential = write_next(alice, fcb, 'x');
    unsigned random = write_at(alice, fcb, RECORDS, 'x');
    unsigned within = write_at(alice, fcb, 0, 'y');
    setrlimit(RLIMIT_FSIZE, &unlimited);

    assert_int_equal(sequential, DISK_FULL);
    assert_int_equal(random, DISK_FULL);
    assert_int_equal(within, 0);
    assert_int_equal(records_of(*state, "5B:DATA"), RECORDS);
    assert_int_equal(read_at(alice, fcb, RECORDS - 1), 0xff);
    assert_int_equal(write_at(alice, fcb, RECORDS, 'x'), 0);
}

static void set_quota(struct rig *rig, unsigned kilobytes, unsigned files)
{
    rig->settings.quota_kilobytes = kilobytes;
    rig->settings.quota_files = files;
    kernel_configure(rig->kernel, &rig->settings);
}

static void the_quota_is_a_full_disk_for_that_library_alone(void **state)
{
    set_quota(*state, 16, 0);
    put_records(*state, "5B:OLD", EXTENT_RECORDS / 2, 0);
    struct caller *alice = agent(*state, ALICE), *bob = agent(*state, BOB);
    uint16_t fcb = make_file(alice, "NEW", 0);

    assert_int_equal(write_at(alice, fcb, EXTENT_RECORDS / 2 - 1, 1), 0);
    assert_int_equal(write_at(alice, fcb, EXTENT_RECORDS / 2, 1), DISK_FULL);
    assert_int_equal(write_at(alice, fcb, FILE_MAX_RECORDS - 1, 1), DISK_FULL);
    assert_int_equal(write_at(alice, fcb, 0, 1), 0);
    assert_int_equal(write_next(bob, make_file(bob, "NEW", 0), 1), 0);
    assert_int_equal(on_file(alice, C_DELETE, "OLD", 0), 0);
    assert_int_equal(write_at(alice, fcb, EXTENT_RECORDS / 2, 1), 0);
}

static void the_quota_of_files_is_a_full_directory(void **state)
{
    set_quota(*state, 0, 2);
    struct caller *alice = agent(*state, ALICE);

    make_file(alice, "ONE", 0);
    make_file(alice, "TWO", 0);
    assert_int_equal(on_file(alice, C_MAKE, "THREE", 0), FAILED);
    assert_int_equal(on_file(alice, C_DELETE, "ONE", 0), 0);
    make_file(alice, "THREE", 0);
}

static void free_space_counts_a_library_too_large_for_one_turn(void **state)
{
    enum {
        FILES = 512
    };
    char name[FILE_NAME_TEXT_SIZE];

    set_quota(*state, 1024, 0);
    for (unsigned i = 0; i < FILES; i++) {
        snprintf(name, sizeof name, "5B:F%u", i);
        put_records(*state, name, 1, 0);
    }
    struct caller *alice = agent(*state, ALICE);

    c_call(alice, C_SET_DMA, BUFFER);
    assert_int_equal(c_call(alice, C_FREE_SPACE, DRIVE_B), 0);
    assert_int_equal(word_at(alice, BUFFER), 1024 * 1024 / RECORD_SIZE - FILES);
}

static void a_privileged_account_has_no_quota(void **state)
{
    set_quota(*state, 1, 1);
    struct caller *root = agent(*state, SYSTEM);

    make_file(root, "ONE", 0);
    assert_int_equal(write_at(root, make_file(root, "TWO", 0), 100, 1), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(a_read_error_can_be_retried),
        RIG_TEST(a_write_error_can_be_ignored),
        RIG_TEST(an_ignored_read_error_moves_on_to_the_next_record),
        RIG_TEST(a_disk_error_can_abort_the_program),
        RIG_TEST(a_missing_drive_is_not_ready_and_cannot_be_ignored),
        RIG_TEST(a_hang_up_ends_the_dialogue),
        RIG_TEST(an_error_intercept_can_retry_in_silence),
        RIG_TEST(an_error_intercept_can_ignore),
        RIG_TEST(an_error_intercept_can_abort),
        RIG_TEST(an_error_intercept_ends_with_zero_or_with_the_program),
        RIG_TEST(an_intercept_that_retries_for_ever_can_be_aborted),
        RIG_TEST(an_intercept_that_causes_errors_itself_harms_nobody),
        RIG_TEST(choosing_abort_goes_to_the_abort_intercept),
        RIG_TEST(a_full_directory_has_a_code_for_each_kind_of_write),
        RIG_TEST(a_full_host_disk_is_disk_full_with_nothing_damaged),
        RIG_TEST(the_quota_is_a_full_disk_for_that_library_alone),
        RIG_TEST(the_quota_of_files_is_a_full_directory),
        RIG_TEST(free_space_counts_a_library_too_large_for_one_turn),
        RIG_TEST(a_privileged_account_has_no_quota),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
