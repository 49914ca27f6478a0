/* BATCH.DO and the slave that serves it. */
#include "tests/kernel/guest_files.h"

/* MARK.COM makes the file that its tail names. */
static void start_batch_slave(struct rig *rig)
{
    put_bytes(rig, "0A:MARK.COM", BYTES(CALL_C(C_MAKE, PAGE_FCB), RET), ATTRIBUTE_GLOBAL);
    rig->settings.batch_slaves = 1;
    rig->settings.batch_seconds = 1;
    kernel_configure(rig->kernel, &rig->settings);
    rig_settle(rig);
    assert_int_equal(attributes_of(rig, "0A:BATCH.DO"), ATTRIBUTE_FIFO | ATTRIBUTE_GLOBAL);
}

static void a_batch_job_runs_in_its_senders_library_and_drive(void **state)
{
    start_batch_slave(*state);
    struct caller *alice = log_on(*state, ALICE), *root = log_on(*state, SYSTEM);

    enter(alice, "BATCH MARK ONE|MARK TWO");
    AWAIT(alice, records_of(*state, "5B:TWO") == 0);
    assert_int_equal(records_of(*state, "5B:ONE"), 0);
    enter(root, "9A:\\BATCH MARK THREE");
    AWAIT(root, records_of(*state, "9A:THREE") == 0);
}

static void a_batch_job_that_waits_or_never_ends_gives_way_to_the_next(void **state)
{
    start_batch_slave(*state);
    struct caller *alice = log_on(*state, ALICE);

    put_bytes(*state, "5B:ASKS.COM", BYTES(CALL_C(C_INPUT, 0), JP(TPA)), 0);
    put_bytes(*state, "5B:SLEEPS.COM", BYTES(CALL_T(T_ABORT_ADDRESS, TPA), CALL_T(T_DELAY, 9999)),
              0);
    enter(alice, "BATCH ASKS\\BATCH SLEEPS\\BATCH MARK DONE");
    AWAIT(alice, records_of(*state, "5B:DONE") == 0);
}

static void send_job(struct caller *caller, uint16_t fcb, const char *text, uint8_t last_byte)
{
    memset(memory_at(caller, PAGE_BUFFER), END_OF_TEXT, RECORD_SIZE);
    memcpy(memory_at(caller, PAGE_BUFFER), text, strlen(text));
    POKE(caller, PAGE_BUFFER + RECORD_SIZE - 1, last_byte);
    assert_int_equal(c_call(caller, C_WRITE, fcb), 0);
}

static void a_forged_batch_job_has_only_its_writers_rights(void **state)
{
    start_batch_slave(*state);
    struct caller *alice = agent(*state, ALICE);
    uint16_t fcb = open_file(alice, "A:BATCH.DO", 0);

    send_job(alice, fcb, "6B:\\MARK FORGED\r\n", 0x80);
    send_job(alice, fcb, "USER 6\\B:\\MARK FORGED\r\n", 0x86);
    send_job(alice, fcb, "B:\\MARK FORGED\r\n", BOB_USER);
    send_job(alice, fcb, "B:\\MARK DONE\r\n", 0xff);
    AWAIT(alice, records_of(*state, "5B:DONE") == 0);
    assert_int_equal(records_of(*state, "6B:FORGED"), NO_FILE);
    assert_int_equal(records_of(*state, "0B:FORGED"), NO_FILE);
}

static void queued_batch_jobs_can_be_neither_read_nor_rewritten(void **state)
{
    struct caller *alice = agent(*state, ALICE), *bob = agent(*state, BOB);

    put_fifo(*state, "0A:BATCH.DO", FIFO_ON_DISK, 10, ATTRIBUTE_GLOBAL);
    send_job(bob, open_file(bob, "A:BATCH.DO", 0), "PRIVATE\r\n", 0);
    t_call(alice, T_COMPAT, PERMISSIVE | GLOBAL_WRITE);
    uint16_t fcb = open_file(alice, "A:BATCH.DO", 0);
    c_call(alice, C_SET_DMA, BUFFER);
    assert_int_not_equal(c_call(alice, C_READ, fcb), 0);
    assert_int_not_equal(at_record(alice, C_READ_RANDOM, fcb, 1), 0);
    assert_int_not_equal(at_record(alice, C_WRITE_RANDOM, fcb, 1), 0);
    assert_int_not_equal(at_record(alice, C_WRITE_RANDOM, fcb, 0), 0);
    c_call(alice, C_MULTI_SECTOR, 3);
    at_record(alice, C_READ_RANDOM, fcb, 0);
    t_call(alice, T_LOAD, fcb);
    assert_false(memory_holds(alice, "PRIVATE"));
    assert_int_equal(t_call(alice, T_DO_FILE, fcb), FAILED);
}

static void a_library_may_have_30_jobs_waiting(void **state)
{
    struct caller *alice = agent(*state, ALICE), *bob = agent(*state, BOB);

    put_fifo(*state, "0A:BATCH.DO", FIFO_ON_DISK | FIFO_SUSPENDS, 100, ATTRIBUTE_GLOBAL);
    uint16_t fcb = open_file(alice, "A:BATCH.DO", 0);
    for (int i = 0; i < 30; i++)
        send_job(alice, fcb, "SAY\r\n", 0);
    assert_int_equal(c_call(alice, C_WRITE, fcb), DISK_FULL);
    send_job(bob, open_file(bob, "A:BATCH.DO", 0), "SAY\r\n", 0);
}

static void an_ordinary_job_can_neither_queue_another_nor_try_a_password(void **state)
{
    enum {
        LOG_ON = 2,
        FCB = TPA + 0x40,
        CREDENTIALS = FCB + FCB_SIZE,
        PASSWORD_FIELD = 16
    };
    uint8_t job[2 * RECORD_SIZE] = {
        CALL_C(C_WRITE, FCB),           CP(DISK_FULL),
        JP_NZ(PAGE_WARM_START),         CALL_C(C_MAKE, PAGE_FCB),
        CALL_C(C_SET_DMA, CREDENTIALS), LD_HL(PAIR('T', LOG_ON)),
        CALL_T(T_SERVICE, 0),           RET,
    };

    name_fcb(job + FCB - TPA, "A:BATCH.DO", 0);
    memcpy(job + CREDENTIALS - TPA, BOB, sizeof BOB);
    memcpy(job + CREDENTIALS - TPA + PASSWORD_FIELD, PASSWORD, sizeof PASSWORD);
    put_bytes(*state, "5B:JOB.COM", job, sizeof job, 0);
    start_batch_slave(*state);
    struct caller *alice = log_on(*state, ALICE);
    enter(alice, "BATCH JOB REFUSED\\BATCH MARK DONE");
    AWAIT(alice, records_of(*state, "5B:DONE") == 0);
    assert_int_equal(records_of(*state, "5B:REFUSED"), 0);
    assert_int_equal(times_logged(*state, "logon", NULL), 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(a_batch_job_runs_in_its_senders_library_and_drive),
        RIG_TEST(a_batch_job_that_waits_or_never_ends_gives_way_to_the_next),
        RIG_TEST(a_forged_batch_job_has_only_its_writers_rights),
        RIG_TEST(queued_batch_jobs_can_be_neither_read_nor_rewritten),
        RIG_TEST(a_library_may_have_30_jobs_waiting),
        RIG_TEST(an_ordinary_job_can_neither_queue_another_nor_try_a_password),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
