/* The print functions, as the Programmer's Guide gives them, and what an ordinary account may do.
 */
#include "tests/server/printers/fake_printer.h"

static void every_list_call_adds_to_one_job_without_expanding_tabs(void **state)
{
    struct fake_printer *printer = add_printer(*state, 'A');
    struct caller *alice = agent(*state, ALICE);

    c_call(alice, C_LIST_OUTPUT, '\t');
    list_text(alice, "b\t\x1a\xff");
    list_text(alice, "");
    bios_call(alice, BIOS_LIST, 'c');
    t_call(alice, T_NETWORK_LIST, 'd');
    t_call(alice, T_FLUSH_LIST, 0);
    assert_int_equal(bios_call(alice, BIOS_LIST_STATUS, 0).a, 0xff);
    assert_paper(*state, printer, "");
    assert_int_equal(records_of(*state, "5A:-PRINT-A.001"), 0);
    t_call(alice, T_END_PRINT, 0);
    t_call(alice, T_END_PRINT, 0);
    assert_paper(*state, printer,
                 "<\tb\t\x1a\xff"
                 "cd>");
    assert_int_equal(records_of(*state, "5A:-PRINT-A.001"), NO_FILE);
    assert_string_equal(job_of(*state, 1).account, ALICE);
    assert_int_equal(job_of(*state, 2).id, 0);
}

static void a_job_keeps_its_exact_length(void **state)
{
    static const size_t lengths[] = {1, 127, 128, 129, 8191, 8192, 8193, 16384};
    struct fake_printer *printer = add_printer(*state, 'A');
    struct caller *alice = agent(*state, ALICE);

    for (size_t i = 0; i < COUNT_OF(lengths); i++) {
        char *text = run_of('x', lengths[i]), *expected = text_of("<%s>", text);

        print_job(alice, text);
        assert_paper(*state, printer, expected);
        free(text);
        free(expected);
    }
}

static void a_job_ends_with_its_program_however_that_ends(void **state)
{
    struct fake_printer *printer = add_printer(*state, 'A');
    struct caller *alice = agent(*state, ALICE);

    list_text(alice, "exit");
    restart_agent(alice);
    list_text(alice, "abort");
    abort_program(alice);
    start_agent(alice, "AGENT");
    list_text(alice, "hang-up");
    hang_up(alice);
    assert_paper(*state, printer, "<exit><abort><hang-up>");
}

static void setting_the_routing_ends_the_job_and_asking_does_not(void **state)
{
    struct fake_printer *a = add_printer(*state, 'A'), *p = add_printer(*state, 'P');
    struct caller *alice = agent(*state, ALICE);

    list_text(alice, "one");
    assert_routing(alice, SPOOLED, 'A', DRIVE_A);
    assert_paper(*state, a, "");
    route(alice, SAME, SAME, DRIVE_B);
    assert_paper(*state, a, "<one>");
    route(alice, SAME, 'P', SAME);
    restart_agent(alice);
    assert_routing(alice, SPOOLED, 'P', DRIVE_B);
    assert_routing(agent(*state, BOB), SPOOLED, 'A', DRIVE_A);
    list_text(alice, "two");
    assert_int_equal(records_of(*state, "5B:-PRINT-P.002"), 0);
    route(alice, SPOOLED, SAME, SAME);
    assert_paper(*state, p, "<two>");
}

static void a_routing_that_does_not_exist_changes_nothing(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    route(alice, TO_CONSOLE + 1, SAME, SAME);
    route(alice, SPOOLED, 'Q', SAME);
    route(alice, SAME, SAME, DRIVE_P);
    route(alice, SAME, SAME, DRIVE_P + 1);
    route(alice, DIRECT, 'C', SAME);
    assert_routing(alice, SPOOLED, 'A', DRIVE_A);
}

static void output_can_go_to_a_file_the_console_or_nowhere(void **state)
{
    struct fake_printer *printer = add_printer(*state, 'A');
    struct caller *alice = agent(*state, ALICE);

    route(alice, SPOOLED, 0, DRIVE_B);
    print_job(alice, "filed");
    assert_int_equal(stored_at(*state, "5B:-PRINT-.001", 0), 'f');
    route(alice, DIRECT, 0, SAME);
    print_job(alice, "lost");
    route(alice, TO_CONSOLE, SAME, SAME);
    print_job(alice, "a\tb");
    assert_string_equal(screen(alice), "a\tb");
    assert_paper(*state, printer, "");
    assert_int_equal(queue_file(alice, "-PRINT-.001", 'A', ALICE_USER), 0);
    assert_paper(*state, printer, "<filed>");
}

static void direct_output_reaches_its_own_printer_even_off_line(void **state)
{
    struct fake_printer *a = add_printer(*state, 'A'), *b = add_printer(*state, 'B');
    struct caller *system = agent(*state, SYSTEM);

    despool(system, 'A', SAME, 'B');
    despool(system, 'B', SAME, 0);
    route(system, DIRECT, 'B', SAME);
    list_text(system, "direct");
    t_call(system, T_FLUSH_LIST, 0);
    assert_paper(*state, b, "<direct>");
    assert_paper(*state, a, "");
}

static void attach_list_takes_the_device_that_set_list_saved(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    add_printer(*state, 'B');
    c_call(alice, C_SET_LIST, 15);
    assert_routing(alice, SPOOLED, 'A', DRIVE_A);
    assert_int_equal(c_call(alice, C_ATTACH_LIST, 0), 0);
    assert_routing(alice, SPOOLED, 'P', DRIVE_A);
    route(alice, DIRECT, 0, DRIVE_B);
    assert_int_equal(c_call(alice, C_ATTACH_LIST, 0), 0);
    assert_routing(alice, DIRECT, 0, DRIVE_B);
    c_call(alice, C_SET_LIST, 1);
    c_call(alice, C_ATTACH_LIST, 0);
    assert_routing(alice, DIRECT, 'B', DRIVE_B);
}

static void echo_print_copies_the_console_and_end_print_queues_it(void **state)
{
    struct fake_printer *printer = add_printer(*state, 'A');
    struct caller *alice = agent(*state, ALICE);

    type(alice, CTRL_S CTRL_P);
    c_begin(alice, C_PRINT_STRING, place_text(alice, "shown$"));
    type(alice, CTRL_S CTRL_P);
    call_finish(alice);
    assert_paper(*state, printer, "");
    leave(alice);
    expect(alice, "5B}");
    type(alice, CTRL_S CTRL_P);
    enter(alice, "SAY ONE");
    expect(alice, "5B}");
    assert_paper(*state, printer, "<SAY ONE\r\n[ ONE]>");
    type(alice, CTRL_S CTRL_P "SAY TWO" CTRL_S CTRL_L);
    assert_paper(*state, printer, "<\r\n5B}>");
}

static void end_print_parts_the_jobs_of_a_running_program(void **state)
{
    struct fake_printer *printer = add_printer(*state, 'A');
    struct caller *alice = agent(*state, ALICE);

    list_text(alice, "one");
    type(alice, CTRL_S CTRL_L);
    print_job(alice, "two");
    assert_paper(*state, printer, "<one><two>");
}

static void despool_mode_refuses_what_does_not_exist(void **state)
{
    struct caller *system = agent(*state, SYSTEM);

    add_printer(*state, 'A');
    assert_int_equal(despool(system, 'B', SAME, SAME).a, FAILED);
    assert_int_equal(despool(system, 'Q', SAME, SAME).a, FAILED);
    assert_int_equal(despool(system, 'A', TERMINATE + 1, 'B').a, FAILED);
    assert_int_equal(despool(system, 'A', STOP, 'Q').a, FAILED);
    assert_despooling(system, 'A', GO, 'A');
    assert_int_equal(despool(system, 'A', STOP, 'P').a, 0);
    assert_despooling(system, 'A', STOP, 'P');
}

static void an_ordinary_account_may_only_ask_about_a_printer(void **state)
{
    struct fake_printer *printer = add_printer(*state, 'A');
    struct caller *alice = agent(*state, ALICE);

    printer->slow = true;
    print_job(agent(*state, BOB), "Bob's");
    for (unsigned mode = GO; mode <= TERMINATE; mode++)
        assert_int_equal(despool(alice, 'A', mode, SAME).a, FAILED);
    assert_int_equal(despool(alice, 'A', SAME, 0).a, FAILED);
    assert_despooling(alice, 'A', GO, 'A');
    let_go(printer);
    assert_paper(*state, printer, "<Bob's>");
}

static void a_queued_file_prints_to_its_ctrl_z_and_is_kept_or_deleted(void **state)
{
    struct fake_printer *printer = add_printer(*state, 'C');
    struct caller *system = agent(*state, SYSTEM);

    put_text(*state, "6B:NOTE", "note\x1a rest");
    assert_int_equal(queue_file(system, "NOTE", 'C', BOB_USER), 0);
    assert_paper(*state, printer, "<note>");
    assert_int_equal(queue_file(system, "B:NOTE", 'C', BOB_USER | DELETE_AFTER), 0);
    assert_paper(*state, printer, "<note>");
    assert_int_equal(records_of(*state, "6B:NOTE"), NO_FILE);
}

static void queueing_checks_the_drive_the_queue_and_the_file(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    put_text(*state, "5B:NOTE", "note");
    put_fifo(*state, "5B:PIPE", FIFO_ON_DISK, 4, 0);
    assert_int_equal(queue_file(alice, "B:NONE", 'P', ASK), 0);
    assert_int_equal(queue_file(alice, "P:NOTE", 'A', ASK), FAILED);
    assert_int_equal(queue_file(alice, "NOTE", 'Q', ASK), FAILED);
    assert_int_equal(queue_file(alice, "NOTE", 'Q', ALICE_USER), FAILED);
    assert_int_equal(queue_file(alice, "P:NOTE", 'A', ALICE_USER), FAILED);
    assert_int_equal(queue_file(alice, "NONE", 'A', ALICE_USER), FAILED);
    assert_int_equal(queue_file(alice, "N?TE", 'A', ALICE_USER), FAILED);
    assert_int_equal(queue_file(alice, "PIPE", 'A', ALICE_USER), FAILED);
    assert_int_equal(queue_file(alice, "NOTE", 'A', ALICE_USER + 32), FAILED);
    assert_int_equal(job_of(*state, 1).id, 0);
}

static void an_ordinary_account_queues_only_what_it_may_read_or_delete(void **state)
{
    static const struct {
        const char *name;
        unsigned user;
    } refused[] = {
        {"SECRET", BOB_USER},   {"SECRET", BOB_USER | DELETE_AFTER},
        {"SECRET", 0},          {"A:USERID.SYS", SECURITY_USER},
        {"$.DIR", ALICE_USER},  {"$.DSK", ALICE_USER},
        {"NEWS", DELETE_AFTER}, {"NEWS", ALICE_USER | DELETE_AFTER},
    };
    struct fake_printer *printer = add_printer(*state, 'A');
    struct caller *alice = agent(*state, ALICE);

    put_text(*state, "6B:SECRET", "Bob's");
    put_text(*state, "0B:SECRET", "the system's");
    put_bytes(*state, "0B:NEWS", "news", 4, ATTRIBUTE_GLOBAL);
    for (size_t i = 0; i < COUNT_OF(refused); i++)
        assert_int_equal(queue_file(alice, refused[i].name, 'A', refused[i].user), FAILED);
    assert_int_equal(queue_file(alice, "NEWS", 'A', ALICE_USER), 0);
    assert_paper(*state, printer, "<news>");
    assert_int_equal(records_of(*state, "0B:NEWS"), 1);
}

static void a_queued_name_never_comes_to_mean_a_global_file(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    put_text(*state, "5B:NEWS", "own");
    put_bytes(*state, "0B:NEWS", "news", 4, ATTRIBUTE_GLOBAL);
    assert_int_equal(queue_file(alice, "NEWS", 'A', ALICE_USER | DELETE_AFTER), 0);
    on_file(alice, C_DELETE, "NEWS", 0);
    assert_paper(*state, add_printer(*state, 'A'), "");
    assert_int_equal(job_of(*state, 1).state, PRINT_FAILED);
    assert_int_equal(records_of(*state, "0B:NEWS"), 1);
    assert_despooling(alice, 'A', GO, 'A');
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SPOOLER_TEST(every_list_call_adds_to_one_job_without_expanding_tabs),
        SPOOLER_TEST(a_job_keeps_its_exact_length),
        SPOOLER_TEST(a_job_ends_with_its_program_however_that_ends),
        SPOOLER_TEST(setting_the_routing_ends_the_job_and_asking_does_not),
        SPOOLER_TEST(a_routing_that_does_not_exist_changes_nothing),
        SPOOLER_TEST(output_can_go_to_a_file_the_console_or_nowhere),
        SPOOLER_TEST(direct_output_reaches_its_own_printer_even_off_line),
        SPOOLER_TEST(attach_list_takes_the_device_that_set_list_saved),
        SPOOLER_TEST(echo_print_copies_the_console_and_end_print_queues_it),
        SPOOLER_TEST(end_print_parts_the_jobs_of_a_running_program),
        SPOOLER_TEST(despool_mode_refuses_what_does_not_exist),
        SPOOLER_TEST(an_ordinary_account_may_only_ask_about_a_printer),
        SPOOLER_TEST(a_queued_file_prints_to_its_ctrl_z_and_is_kept_or_deleted),
        SPOOLER_TEST(queueing_checks_the_drive_the_queue_and_the_file),
        SPOOLER_TEST(an_ordinary_account_queues_only_what_it_may_read_or_delete),
        SPOOLER_TEST(a_queued_name_never_comes_to_mean_a_global_file),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
