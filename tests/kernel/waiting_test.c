/* What may change while a call, or a print job, waits. */
#include "kernel/drive.h"
#include "kernel/task.h"
#include "kernel/timer.h"
#include "tests/kernel/inside.h"
#include "tests/kernel/systems/under.h"
#include "tests/server/printers/fake_printer.h"

enum {
    LOCK = 0xff
};

static void set_lock(struct caller *root, unsigned drive, unsigned lock)
{
    assert_int_equal(t_call(root, T_LOCK_DRIVE, PAIR(lock, drive)), 0);
}

static void a_program_that_ends_while_its_spool_drive_is_locked_keeps_its_job(void **state)
{
    struct fake_printer *printer = add_printer(*state, 'A');
    struct caller *alice = agent(*state, ALICE), *root = agent(*state, SYSTEM);

    list_text(alice, "last words");
    set_lock(root, DRIVE_A, LOCK);
    leave(alice);
    set_lock(root, DRIVE_A, 0);
    expect(alice, "}");
    assert_paper(*state, printer, "<last words>");
}

static void a_locked_spool_drive_does_not_hold_up_a_hang_up(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    list_text(alice, "last words");
    set_lock(agent(*state, SYSTEM), DRIVE_A, LOCK);
    leave(alice);
    hang_up(alice);
    assert_int_equal(job_of(*state, 1).state, PRINT_FAILED);
}

static void freeze(struct process *process, void *argument)
{
    struct process **holder = argument;

    if (drive_freeze_all(process))
        *holder = process;
    while (process_sleep(process, SECOND))
        continue;
}

static void a_hang_up_during_a_backup_keeps_the_job(void **state)
{
    struct fake_printer *printer = add_printer(*state, 'A');
    struct caller *alice = agent(*state, ALICE);
    struct process *backup = NULL;

    list_text(alice, "last words");
    assert_true(kernel_start_task(alice->rig->kernel, freeze, &backup));
    rig_settle(*state);
    assert_non_null(backup);
    slave_hang_up(alice->slave, NULL);
    rig_settle(*state);
    hang_up_process(backup);
    AWAIT(alice, !alice->slave);
    assert_paper(*state, printer, "<last words>");
}

static void a_fifos_reader_does_not_wake_into_a_locked_drive(void **state)
{
    struct caller *alice = agent(*state, ALICE), *root = agent(*state, SYSTEM);

    put_fifo(*state, "0B:PIPE", FIFO_ON_DISK | FIFO_SUSPENDS, 2, ATTRIBUTE_GLOBAL);
    c_begin(alice, C_READ, new_fcb(alice, "PIPE", 0));
    assert_true(is_waiting(alice));
    set_lock(root, DRIVE_B, LOCK);
    assert_int_equal(write_next(root, open_file(root, "PIPE", 0), 'x'), 0);
    assert_true(is_waiting(alice));
    set_lock(root, DRIVE_B, 0);
    assert_int_equal(call_finish(alice).a, 0);
    assert_int_equal(fill_at(alice, PAGE_BUFFER), 'x');
}

static void a_queued_file_that_stops_being_global_is_not_printed(void **state)
{
    struct caller *alice = agent(*state, ALICE), *root = agent(*state, SYSTEM);

    put_bytes(*state, "0B:NOTE", "note\x1a", sizeof "note", ATTRIBUTE_GLOBAL);
    assert_int_equal(queue_file(alice, "NOTE", 'A', ALICE_USER), 0);
    c_call(root, C_USER, BOB_USER);
    assert_int_equal(queue_file(root, "NOTE", 'A', 0), 0);
    c_call(root, C_USER, 0);
    assert_int_equal(on_file(root, C_SET_ATTRIBUTES, "NOTE", 0), 0);
    assert_paper(*state, add_printer(*state, 'A'), "<note>");
    assert_int_equal(job_of(*state, 1).state, PRINT_FAILED);
    assert_int_equal(job_of(*state, 2).state, PRINT_DONE);
}

static void qpm_blames_the_drive_that_the_fcb_named_when_the_call_began(void **state)
{
    struct caller *alice = agent_under(*state, ALICE, "QPM"), *root = agent(*state, SYSTEM);
    uint16_t fcb = new_fcb(alice, "B:KEPT", 0);

    put_records(*state, "5B:KEPT", 1, ATTRIBUTE_READ_ONLY);
    set_lock(root, DRIVE_B, LOCK);
    c_begin(alice, C_DELETE, fcb);
    assert_true(is_waiting(alice));
    POKE(alice, fcb + FCB_DRIVE, 31);
    set_lock(root, DRIVE_B, 0);
    expect(alice, "QDOS error on B: File R/O");
}

static void a_hang_up_ends_the_erasing_of_however_long_a_line(void **state)
{
    struct caller *alice = agent_under(*state, ALICE, "CPM22");

    c_begin(alice, C_READ_LINE, place(alice, BYTES(80)));
    assert_true(is_waiting(alice));
    set_console_column(alice->slave, UINT32_MAX); /* As a child process could, by writing. */
    slave_set_congested(alice->slave, true);
    type(alice, CTRL_X);
    assert_true(is_waiting(alice));
    hang_up(alice);
}

struct tally {
    unsigned works;
    bool finished;
};

static void count_work(void *argument)
{
    ((struct tally *)argument)->works++;
}

static void offload_before_and_after_a_hang_up(struct process *process, void *argument)
{
    struct job_queue *queue = kernel_host(process_kernel(process))->hashing;

    process_offload_unless_hung_up(process, queue, count_work, argument);
    hang_up_process(process);
    process_offload_unless_hung_up(process, queue, count_work, argument);
    ((struct tally *)argument)->finished = true;
}

static void work_is_left_undone_for_a_process_that_has_hung_up(void **state)
{
    struct rig *rig = *state;
    struct tally tally = {0};

    assert_true(kernel_start_task(rig->kernel, offload_before_and_after_a_hang_up, &tally));
    rig_settle(rig);
    assert_true(tally.finished);
    assert_int_equal(tally.works, 1);
}

static void the_bios_lists_through_the_programs_error_routine(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    c_call(alice, C_PROTECT, 0);
    route(alice, SAME, SAME, DRIVE_B);
    POKE(alice, VARIABLE, 0, 0);
    POKE(alice, ROUTINE, INCREMENT(VARIABLE), LD_A(1), RET);
    t_call(alice, T_ERROR_ADDRESS, ROUTINE);
    bios_call(alice, BIOS_LIST, 'x');
    assert_int_equal(word_at(alice, VARIABLE), 1);
    assert_routing(alice, DIRECT, 0, DRIVE_B);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SPOOLER_TEST(a_program_that_ends_while_its_spool_drive_is_locked_keeps_its_job),
        SPOOLER_TEST(a_locked_spool_drive_does_not_hold_up_a_hang_up),
        SPOOLER_TEST(a_hang_up_during_a_backup_keeps_the_job),
        RIG_TEST(a_fifos_reader_does_not_wake_into_a_locked_drive),
        SPOOLER_TEST(a_queued_file_that_stops_being_global_is_not_printed),
        RIG_TEST(qpm_blames_the_drive_that_the_fcb_named_when_the_call_began),
        RIG_TEST(a_hang_up_ends_the_erasing_of_however_long_a_line),
        RIG_TEST(work_is_left_undone_for_a_process_that_has_hung_up),
        SPOOLER_TEST(the_bios_lists_through_the_programs_error_routine),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
