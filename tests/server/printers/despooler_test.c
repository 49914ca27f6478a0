/* Queues and printers at work: sharing, the four de-spool modes, faults, and the operator. */
#include "tests/server/printers/fake_printer.h"

struct scene {
    struct rig *rig;
    struct fake_printer *printer;
    struct caller *system;
};

/* Printer A has taken the first piece of job 1, whose second is "tail". Job 2, "next", waits. */
static struct scene mid_job(struct rig *rig)
{
    struct scene scene = {rig, add_printer(rig, 'A'), agent(rig, SYSTEM)};
    char *head = run_of('x', PRINTER_WRITE_MOST);

    scene.printer->slow = true;
    list_text(scene.system, head);
    print_job(scene.system, "tail");
    print_job(scene.system, "next");
    AWAIT(scene.system, scene.printer->waiting);
    scene.printer->paper.size = 0;
    free(head);
    return scene;
}

static void assert_printed_afresh(struct scene scene, const char *before, const char *after)
{
    char *head = run_of('x', PRINTER_WRITE_MOST);
    char *expected = text_of("%s<%stail>%s", before, head, after);

    assert_paper(scene.rig, scene.printer, expected);
    free(head);
    free(expected);
}

struct order {
    int64_t id;
    enum job_action action;
    enum spooler_status status;
};

static void obey(struct process *process, void *argument)
{
    struct order *order = argument;

    order->status = spooler_act_on_job(process, order->id, order->action);
    order->id = 0;
}

static enum spooler_status act(struct scene scene, int64_t id, enum job_action action)
{
    struct order order = {.id = id, .action = action};

    assert_true(kernel_start_task(scene.rig->kernel, obey, &order));
    AWAIT(scene.system, !order.id);
    return order.status;
}

static void printers_on_one_queue_share_its_jobs(void **state)
{
    struct scene scene = mid_job(*state);
    struct fake_printer *b = add_printer(*state, 'B');

    assert_paper(*state, b, "");
    despool(scene.system, 'B', SAME, 'A');
    print_job(scene.system, "third");
    assert_paper(*state, b, "<next><third>");
    assert_true(spooler_busy(scene.rig->kernel));
    let_go(scene.printer);
    assert_paper(*state, scene.printer, "tail>");
    assert_false(spooler_busy(scene.rig->kernel));
}

static void stop_pauses_in_mid_job_and_go_resumes(void **state)
{
    struct scene scene = mid_job(*state);

    despool(scene.system, 'A', STOP, SAME);
    let_go(scene.printer);
    assert_paper(*state, scene.printer, "");
    assert_despooling(scene.system, 'A', STOP, 'A');
    assert_int_equal(printer_of(*state, 'A').bytes_printed, PRINTER_WRITE_MOST);
    despool(scene.system, 'A', GO, SAME);
    assert_paper(*state, scene.printer, "tail><next>");
}

static void begin_stops_and_prints_again_from_the_start(void **state)
{
    struct scene scene = mid_job(*state);

    despool(scene.system, 'A', BEGIN, SAME);
    assert_paper(*state, scene.printer, "!");
    assert_despooling(scene.system, 'A', STOP, 'A');
    despool(scene.system, 'A', GO, SAME);
    assert_printed_afresh(scene, "", "<next>");
}

static void terminate_goes_on_to_the_next_job_and_keeps_the_file(void **state)
{
    struct scene scene = mid_job(*state);

    despool(scene.system, 'A', TERMINATE, SAME);
    assert_paper(*state, scene.printer, "!<next>");
    assert_int_equal(job_of(*state, 1).state, PRINT_CANCELLED);
    assert_int_equal(queue_file(scene.system, "A:-PRINT-A.001", 'A', 0), 0);
    assert_printed_afresh(scene, "", "");
}

static void terminate_sets_a_stopped_printer_going(void **state)
{
    struct scene scene = mid_job(*state);

    despool(scene.system, 'A', STOP, SAME);
    let_go(scene.printer);
    despool(scene.system, 'A', TERMINATE, SAME);
    assert_paper(*state, scene.printer, "!<next>");
}

static void a_new_assignment_waits_for_the_end_of_the_job(void **state)
{
    struct scene scene = mid_job(*state);

    despool(scene.system, 'A', STOP, SAME);
    despool(scene.system, 'A', SAME, 0);
    despool(scene.system, 'A', GO, SAME);
    let_go(scene.printer);
    assert_paper(*state, scene.printer, "tail>");
    assert_despooling(scene.system, 'A', GO, 0);
    despool(scene.system, 'A', SAME, 'A');
    assert_paper(*state, scene.printer, "<next>");
}

static void a_printer_that_fails_goes_off_line_and_keeps_its_jobs(void **state)
{
    struct scene scene = mid_job(*state);

    scene.printer->error = EIO;
    let_go(scene.printer);
    assert_paper(*state, scene.printer, "");
    assert_despooling(scene.system, 'A', GO, 0);
    assert_string_equal(printer_of(*state, 'A').state.fault, "out of paper");
    assert_int_equal(collector_count(&scene.rig->log, "printer A is off line: out of paper"), 1);
    assert_false(spooler_busy(scene.rig->kernel));
    scene.printer->error = 0;
    despool(scene.system, 'A', GO, SAME);
    assert_printed_afresh(scene, "", "<next>");
}

static void a_file_that_is_spoilt_or_empty_costs_only_its_job(void **state)
{
    struct scene scene = mid_job(*state);
    struct caller *alice = agent(*state, ALICE);

    put_text(*state, "5B:OPEN", "open");
    put_text(*state, "5B:EMPTY", "");
    open_file(alice, "OPEN", EXCLUSIVE);
    queue_file(alice, "OPEN", 'A', ALICE_USER);
    queue_file(alice, "EMPTY", 'A', ALICE_USER);
    on_file(scene.system, C_DELETE, "A:-PRINT-A.001", 0);
    let_go(scene.printer);
    assert_paper(*state, scene.printer, "!<next>");
    assert_int_equal(job_of(*state, 1).state, PRINT_FAILED);
    assert_int_equal(job_of(*state, 3).state, PRINT_HELD);
    assert_int_equal(job_of(*state, 4).state, PRINT_DONE);
    leave(alice);
    assert_int_equal(act(scene, 3, JOB_RELEASE), SPOOLER_OK);
    assert_paper(*state, scene.printer, "<open>");
}

static void the_operator_holds_releases_and_reprints(void **state)
{
    struct scene scene = mid_job(*state);

    assert_int_equal(act(scene, 9, JOB_HOLD), SPOOLER_NOT_FOUND);
    assert_int_equal(act(scene, 2, JOB_RELEASE), SPOOLER_WRONG_STATE);
    assert_int_equal(act(scene, 1, JOB_HOLD), SPOOLER_OK);
    assert_paper(*state, scene.printer, "!<next>");
    assert_int_equal(act(scene, 2, JOB_REPRINT), SPOOLER_OK);
    assert_int_equal(act(scene, 1, JOB_RELEASE), SPOOLER_OK);
    assert_printed_afresh(scene, "<next>", "");
}

static void a_reprint_takes_a_queued_file_as_it_now_is(void **state)
{
    struct scene scene = {*state, add_printer(*state, 'A'), agent(*state, SYSTEM)};

    put_text(*state, "0B:NOTE", "short");
    queue_file(scene.system, "NOTE", 'A', 0);
    assert_paper(*state, scene.printer, "<short>");
    put_text(*state, "0B:NOTE", "rather longer");
    assert_int_equal(act(scene, 1, JOB_REPRINT), SPOOLER_OK);
    assert_paper(*state, scene.printer, "<rather longer>");
    remove_file(*state, "0B:NOTE");
    assert_int_equal(act(scene, 1, JOB_REPRINT), SPOOLER_FILE_GONE);
}

static void a_new_device_takes_over_after_the_job(void **state)
{
    struct scene scene = mid_job(*state);
    struct fake_printer *successor = add_printer(*state, 'A');

    assert_paper(*state, successor, "");
    let_go(scene.printer);
    assert_paper(*state, successor, "<next>");
    assert_int_equal(job_of(*state, 1).state, PRINT_DONE);
}

static void a_stalled_printer_does_not_hold_up_a_shutdown(void **state)
{
    struct scene scene = mid_job(*state);

    kernel_stop(scene.rig->kernel);
    AWAIT(scene.system, kernel_stopped(scene.rig->kernel));
    assert_int_equal(job_of(*state, 1).state, PRINT_QUEUED);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SPOOLER_TEST(printers_on_one_queue_share_its_jobs),
        SPOOLER_TEST(stop_pauses_in_mid_job_and_go_resumes),
        SPOOLER_TEST(begin_stops_and_prints_again_from_the_start),
        SPOOLER_TEST(terminate_goes_on_to_the_next_job_and_keeps_the_file),
        SPOOLER_TEST(terminate_sets_a_stopped_printer_going),
        SPOOLER_TEST(a_new_assignment_waits_for_the_end_of_the_job),
        SPOOLER_TEST(a_printer_that_fails_goes_off_line_and_keeps_its_jobs),
        SPOOLER_TEST(a_file_that_is_spoilt_or_empty_costs_only_its_job),
        SPOOLER_TEST(the_operator_holds_releases_and_reprints),
        SPOOLER_TEST(a_reprint_takes_a_queued_file_as_it_now_is),
        SPOOLER_TEST(a_new_device_takes_over_after_the_job),
        SPOOLER_TEST(a_stalled_printer_does_not_hold_up_a_shutdown),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
