/* A print file that cannot be made or written, and the limits on printing. */
#include "tests/server/printers/fake_printer.h"

enum {
    KILOBYTE = 1024,
    JOBS_PER_USER = 200,
    JOBS_PER_DAY = 5000,
};

static struct caller *limited(struct rig *rig, unsigned *kilobytes)
{
    *kilobytes = 1;
    kernel_configure(rig->kernel, &rig->settings);
    return agent(rig, ALICE);
}

static void begin_listing(struct caller *caller, size_t count)
{
    char *text = run_of('x', count);

    c_begin(caller, C_LIST_BLOCK, place_block(caller, text));
    free(text);
}

static void ignore_turns_printing_off_and_leaves_the_file_unqueued(void **state)
{
    struct rig *rig = *state;
    struct fake_printer *printer = add_printer(rig, 'A');
    struct caller *alice = limited(rig, &rig->settings.quota_kilobytes);

    begin_listing(alice, 20 * (size_t)KILOBYTE);
    expect(alice, "Spooler Error, disk full [Ignore, Abort] ");
    type(alice, "ri");
    expect(alice, "\aI\r\n");
    call_finish(alice);
    assert_routing(alice, DIRECT, 0, DRIVE_A);
    print_job(alice, "discarded");
    assert_paper(rig, printer, "");
    assert_int_equal(job_of(rig, 1).state, PRINT_FAILED);
    assert_int_equal(queue_file(alice, "A:-PRINT-A.001", 'A', ALICE_USER), 0);
    AWAIT(alice, job_of(rig, 2).state == PRINT_DONE);
    assert_int_equal(job_of(rig, 2).bytes, job_of(rig, 1).bytes);
}

static void abort_ends_the_program_and_troubles_nobody_else(void **state)
{
    struct rig *rig = *state;
    struct fake_printer *printer = add_printer(rig, 'A');
    struct caller *alice = limited(rig, &rig->settings.quota_print_kilobytes);

    begin_listing(alice, 2 * (size_t)KILOBYTE);
    expect(alice, "Spooler Error, today's print quota is used up [Ignore, Abort] ");
    print_job(agent(rig, BOB), "Bob's");
    type(alice, "A");
    expect(alice, "5B}");
    assert_paper(rig, printer, "<Bob's>");
    start_agent(alice, "AGENT");
    assert_routing(alice, SPOOLED, 'A', DRIVE_A);
    assert_int_equal(queue_file(alice, "A:-PRINT-A.001", 'A', ALICE_USER), FAILED);
}

static void a_fault_in_the_last_record_is_reported(void **state)
{
    struct rig *rig = *state;
    struct caller *alice = limited(rig, &rig->settings.quota_print_kilobytes);

    begin_listing(alice, KILOBYTE + 1);
    call_finish(alice);
    leave(alice);
    expect(alice, "Spooler Error, today's print quota is used up: job not queued");
    assert_int_equal(job_of(rig, 1).state, PRINT_FAILED);
}

static void an_error_routine_answers_in_place_of_the_user(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    c_call(alice, C_PROTECT, 0);
    route(alice, SAME, SAME, DRIVE_B);
    /* It retries twice, and then ignores. */
    POKE(alice, VARIABLE, 0, 0);
    POKE(alice, ROUTINE, INCREMENT(VARIABLE), LOAD_A(VARIABLE), CP(3), LD_A(1), JP_Z(OTHER_ROUTINE),
         LD_A(0), RET);
    POKE(alice, OTHER_ROUTINE, RET);
    t_call(alice, T_ERROR_ADDRESS, ROUTINE);
    c_call(alice, C_LIST_OUTPUT, 'x');
    assert_int_equal(word_at(alice, VARIABLE), 3);
    assert_routing(alice, DIRECT, 0, DRIVE_B);
    assert_string_equal(screen(alice), "");
}

static void waiting_jobs_are_limited_for_each_user(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    put_text(*state, "5B:NOTE", "note");
    for (unsigned i = 0; i < JOBS_PER_USER; i++)
        assert_int_equal(queue_file(alice, "NOTE", 'A', ALICE_USER), 0);
    assert_int_equal(queue_file(alice, "NOTE", 'A', ALICE_USER), FAILED);
    c_begin(alice, C_LIST_OUTPUT, 'x');
    expect(alice, "Spooler Error, too many jobs are waiting");
    print_job(agent(*state, BOB), "Bob's");
    assert_int_equal(job_of(*state, JOBS_PER_USER + 1).state, PRINT_QUEUED);
}

static void a_days_jobs_are_limited_however_short(void **state)
{
    struct caller *alice = agent(*state, ALICE);
    unsigned count = 0;

    add_printer(*state, 'A');
    put_text(*state, "5B:EMPTY", "");
    while (count <= JOBS_PER_DAY && queue_file(alice, "EMPTY", 'A', ALICE_USER) == 0) {
        rig_settle(*state);
        count++;
    }
    assert_int_equal(count, JOBS_PER_DAY);
    assert_int_equal(job_of(*state, 1).id, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SPOOLER_TEST(ignore_turns_printing_off_and_leaves_the_file_unqueued),
        SPOOLER_TEST(abort_ends_the_program_and_troubles_nobody_else),
        SPOOLER_TEST(a_fault_in_the_last_record_is_reported),
        SPOOLER_TEST(an_error_routine_answers_in_place_of_the_user),
        SPOOLER_TEST(waiting_jobs_are_limited_for_each_user),
        SPOOLER_TEST(a_days_jobs_are_limited_however_short),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
