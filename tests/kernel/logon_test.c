/* Logging on and off, the log of it, and the services of T-function 41. */
#include "tests/kernel/guest_files.h"

enum service {
    ASKS_PASSWORD = 1,
    LOG_ON,
    CHANGE_PASSWORD,
    NEXT_CALLER,
    HANG_UP,
    SCREEN_SIZE
};
enum service_status {
    DONE,
    REFUSED,
    NO_MORE,
    INVALID,
    NO_SERVICE = 0xff
};
enum {
    PRIVILEGED = 0x80,
    SAME_DRIVE = 0xff
};

static struct registers service(struct caller *caller, unsigned number, unsigned de)
{
    return t_results(caller, T_SERVICE, de, PAIR('T', number));
}

static void put_credentials(struct caller *caller, const char *id, const char *password,
                            const char *new_password)
{
    struct {
        char id[16], password[56], new_password[56];
    } record = {0};

    snprintf(record.id, sizeof record.id, "%s", id);
    snprintf(record.password, sizeof record.password, "%s", password);
    snprintf(record.new_password, sizeof record.new_password, "%s", new_password);
    memcpy(memory_at(caller, PAGE_BUFFER), &record, sizeof record);
}

static void assert_logged(struct rig *rig, const char *event, size_t times, const char *account)
{
    struct syslog_entry last = {0};

    assert_int_equal(times_logged(rig, event, &last), times);
    assert_string_equal(last.account, account);
    assert_string_equal(last.address, CALLER_ADDRESS);
}

static void a_log_on_gives_the_accounts_user_and_drive_and_is_logged(void **state)
{
    struct caller *alice = call_in(*state, NULL);

    give_credentials(alice, "alice", "secret");
    assert_false(shows(alice, "secret"));
    expect(alice, "5B}");
    assert_false(status_of(alice).privileged);
    assert_int_equal(alice->events[LINE_LOGGED_ON], 1);
    assert_logged(*state, "logon", 1, ALICE);
    enter(alice, "LOGOFF");
    expect(alice, "Enter User-ID: ");
    assert_int_equal(alice->events[LINE_LOGGED_OFF], 1);
    assert_logged(*state, "logoff", 1, ALICE);
}

static void a_dropped_line_is_logged(void **state)
{
    hang_up(log_on(*state, BOB));
    assert_logged(*state, "dropped", 1, BOB);
}

static void an_edit_counts_at_once_and_an_empty_password_is_not_asked_for(void **state)
{
    struct caller *guest = call_in(*state, NULL);

    expect(guest, "Enter User-ID: ");
    put_text(*state, ACCOUNTS_PATH, "GUEST,,9\n");
    enter(guest, "GUEST");
    assert_false(shows(guest, "Password"));
    expect(guest, "9A}");
}

static void without_the_accounts_file_nobody_gets_in(void **state)
{
    struct caller *stranger = call_in(*state, NULL);

    remove_file(*state, ACCOUNTS_PATH);
    give_credentials(stranger, SYSTEM, PASSWORD);
    expect(stranger, "Enter User-ID: ");
    assert_int_equal(stranger->events[LINE_LOGGED_ON], 0);
}

static void without_logon_the_caller_and_the_operator_are_told(void **state)
{
    remove_file(*state, "0A:LOGON.COM");
    struct caller *stranger = call_in(*state, NULL);

    expect(stranger, "not available");
    AWAIT(stranger, !stranger->slave);
    assert_int_equal(collector_count(&stranger->rig->log, "LOGON.COM"), 1);
}

static void three_failures_drop_the_line_after_growing_delays(void **state)
{
    struct rig *rig = *state;

    rig->settings.logon_delay_ms = 100;
    kernel_configure(rig->kernel, &rig->settings);
    struct caller *stranger = call_in(rig, NULL);
    for (unsigned try = 0; try < 2; try++) {
        int64_t start = milliseconds();
        give_credentials(stranger, ALICE, "WRONG");
        rig_settle(rig);
        slave_break(stranger->slave);
        type(stranger, CTRL_C);
        AWAIT(stranger, strstr(stranger->screen, "User-ID: "));
        assert_true(milliseconds() - start >= rig->settings.logon_delay_ms << try);
    }
    give_credentials(stranger, ALICE, "WRONG");
    AWAIT(stranger, !stranger->slave);
    assert_int_equal(stranger->events[LINE_LOGON_FAILED], 3);
    assert_logged(rig, "failure", 3, ALICE);
}

static void a_success_forgives_no_failure_and_is_followed_by_the_delay(void **state)
{
    struct rig *rig = *state;
    struct caller *line = call_in(rig, NULL);

    give_credentials(line, SYSTEM, "WRONG");
    give_credentials(line, SYSTEM, "WRONG");
    AWAIT(line, strstr(line->screen, "User-ID: "));
    rig->settings.logon_delay_ms = 50;
    kernel_configure(rig->kernel, &rig->settings);
    int64_t start = milliseconds();
    for (int i = 0; i < 2; i++) {
        give_credentials(line, ALICE, PASSWORD);
        expect(line, "5B}");
        enter(line, "LOGOFF");
    }
    assert_true(milliseconds() - start >= rig->settings.logon_delay_ms);
    give_credentials(line, SYSTEM, "WRONG");
    AWAIT(line, !line->slave);
}

static void a_failure_gives_no_hint_whether_the_id_exists(void **state)
{
    struct caller *known = call_in(*state, NULL), *unknown = call_in(*state, NULL);

    give_credentials(known, ALICE, "WRONG");
    give_credentials(unknown, "NOBODY", "WRONG");
    AWAIT(known, strstr(known->screen, "User-ID: ") && strstr(unknown->screen, "User-ID: "));
    assert_string_equal(known->screen, unknown->screen);
}

static void the_deadline_drops_only_those_who_are_not_logged_on(void **state)
{
    struct rig *rig = *state;

    rig->settings.logon_seconds = 1;
    kernel_configure(rig->kernel, &rig->settings);
    struct caller *alice = log_on(rig, ALICE);
    struct caller *silent = call_in(rig, NULL), *suspended = call_in(rig, NULL);
    struct caller *logged_off = agent(rig, BOB);
    expect(suspended, "User-ID: ");
    type(suspended, CTRL_S);
    t_call(logged_off, T_LOG_ON, LOG_OFF);
    AWAIT(silent, !silent->slave && !suspended->slave && !logged_off->slave);
    assert_non_null(alice->slave);
}

static void aborting_logon_leads_back_to_it(void **state)
{
    struct caller *stranger = call_in(*state, NULL);

    expect(stranger, "Enter User-ID: ");
    slave_break(stranger->slave);
    type(stranger, CTRL_C);
    assert_false(shows(stranger, "}"));
    expect(stranger, "Enter User-ID: ");
}

static void syslog_sys_shows_the_log_to_user_31(void **state)
{
    hang_up(log_on(*state, BOB));
    struct caller *root = log_on(*state, SYSTEM);

    enter(root, "31A:\\TYPE SYSLOG.SYS");
    expect(root, BOB);
    expect(root, "ON ");
    expect(root, SYSTEM);
}

static void a_privileged_program_logs_on_by_number(void **state)
{
    struct caller *root = agent(*state, SYSTEM);

    assert_int_equal(t_call(root, T_LOG_ON, PAIR(DRIVE_P + 1, 7)), FAILED);
    assert_int_equal(t_call(root, T_LOG_ON, PAIR(DRIVE_A, 0x40)), FAILED);
    assert_int_equal(t_call(root, T_LOG_ON, PAIR(DRIVE_A, PRIVILEGED | 7)), 0);
    assert_true(status_of(root).privileged);
    assert_int_equal(t_call(root, T_LOG_ON, PAIR(SAME_DRIVE, 8)), 0);
    assert_false(status_of(root).privileged);
    assert_int_equal(t_call(root, T_LOG_ON, PAIR(SAME_DRIVE, PRIVILEGED)), FAILED);
    leave(root);
    expect(root, "8A}");
}

static void even_a_privileged_program_cannot_log_on_after_logging_off(void **state)
{
    struct caller *root = agent(*state, SYSTEM);

    assert_int_equal(t_call(root, T_LOG_ON, LOG_OFF), 0);
    assert_int_equal(c_call(root, C_USER, ASK), SECURITY_USER);
    assert_int_equal(t_call(root, T_LOG_ON, PAIR(SAME_DRIVE, PRIVILEGED)), FAILED);
    leave(root);
    expect(root, "Enter User-ID: ");
}

static void the_password_question_does_not_tell_who_exists(void **state)
{
    const char *ids[] = {"GUEST", ALICE, "NOBODY"};
    struct caller *alice = agent(*state, ALICE);

    put_text(*state, ACCOUNTS_PATH, "GUEST,,9\nALICE,X,5\n");
    for (size_t i = 0; i < COUNT_OF(ids); i++) {
        put_credentials(alice, ids[i], "", "");
        struct registers results = service(alice, ASKS_PASSWORD, 0x5555);
        assert_int_equal(results.a, DONE);
        assert_int_equal(results.de, i > 0);
    }
}

static void the_log_on_service_ends_the_program_or_leaves_it_logged_off(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    put_credentials(alice, BOB, "WRONG", "");
    assert_int_equal(service(alice, LOG_ON, 0).a, REFUSED);
    assert_string_equal(status_of(alice).account, "");
    put_credentials(alice, BOB, PASSWORD, "");
    leave_by(alice, PAGE_T_ENTRY, (struct registers){.bc = T_SERVICE, .hl = PAIR('T', LOG_ON)});
    expect(alice, "6B}");
}

static unsigned change_password(struct caller *caller, const char *id, const char *old,
                                const char *new)
{
    put_credentials(caller, id, old, new);
    return service(caller, CHANGE_PASSWORD, 0).a;
}

static void assert_password(struct rig *rig, const char *id, const char *password)
{
    struct caller *caller = call_in(rig, NULL);

    give_credentials(caller, id, password);
    expect(caller, "B}");
}

static void a_password_is_changed_by_its_owner_or_with_privilege(void **state)
{
    struct caller *alice = agent(*state, ALICE), *root = agent(*state, SYSTEM);

    assert_int_equal(change_password(alice, "", "WRONG", "NEW"), REFUSED);
    assert_int_equal(change_password(alice, BOB, PASSWORD, "NEW"), REFUSED);
    assert_int_equal(change_password(alice, "", PASSWORD, ""), INVALID);
    assert_int_equal(change_password(alice, "", PASSWORD, "NEW"), DONE);
    assert_int_equal(change_password(root, "NOBODY", "", "NEW"), NO_MORE);
    assert_int_equal(change_password(root, BOB, "", "GIVEN"), DONE);
    assert_password(*state, ALICE, "NEW");
    assert_password(*state, BOB, "GIVEN");
}

static void the_list_of_callers_hides_addresses_from_ordinary_accounts(void **state)
{
    enum {
        ID = 2,
        USER = 14,
        PROGRAM = 17,
        ADDRESS = 38
    };
    struct caller *root = agent(*state, SYSTEM);
    call_in(*state, NULL);
    struct caller *alice = agent(*state, ALICE);
    const char *record = (const char *)memory_at(alice, PAGE_BUFFER);

    assert_int_equal(service(alice, NEXT_CALLER, 0).a, DONE);
    assert_string_equal(record + ID, SYSTEM);
    assert_memory_equal(record + USER, "\0\1\1", 3);
    assert_string_equal(record + PROGRAM, status_of(root).program);
    assert_false(memory_holds(alice, CALLER_ADDRESS));
    assert_int_equal(service(alice, NEXT_CALLER, word_at(alice, PAGE_BUFFER)).a, DONE);
    assert_string_equal(record + ID, ALICE);
    assert_string_equal(record + ADDRESS, CALLER_ADDRESS);
    assert_int_equal(service(alice, NEXT_CALLER, word_at(alice, PAGE_BUFFER)).a, NO_MORE);
    assert_int_equal(service(root, NEXT_CALLER, status_of(root).number).a, DONE);
    assert_true(memory_holds(root, CALLER_ADDRESS));
}

static void a_program_learns_the_screen_size_and_can_hang_up(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    alice->line.rows = 24;
    assert_int_equal(service(alice, SCREEN_SIZE, 0).de, PAIR(24, 80));
    put_text(*state, "5B:JOB.DO", "SAY\r\n");
    t_call(alice, T_DO_FILE, new_fcb(alice, "JOB.DO", 0));
    assert_int_equal(service(alice, SCREEN_SIZE, 0).de, PAIR(0, 80));
    assert_int_equal(service(alice, 99, 0).a, NO_SERVICE);
    assert_int_equal(t_results(alice, T_SERVICE, 0, HANG_UP).a, NO_SERVICE);
    call_begin(alice, PAGE_T_ENTRY, (struct registers){.bc = T_SERVICE, .hl = PAIR('T', HANG_UP)});
    AWAIT(alice, !alice->slave);
    assert_logged(*state, "logoff", 1, ALICE);
}

/* Passes a key to the master's console, and adds what that has written to the caller's screen. */
static void relay(struct caller *caller, uint8_t key)
{
    assert_int_equal(t_call(caller, T_REMOTE_CONSOLE, PAIR(0xff, key)), 1);
    uint16_t block =
        place(caller, BYTES(WORD(PAGE_BUFFER + 1), *memory_at(caller, PAGE_BUFFER), 0));
    c_call(caller, C_PRINT_BLOCK, block);
}

static void converse(struct caller *caller, const char *keys, const char *answer)
{
    clear_screen(caller);
    while (*keys)
        relay(caller, *keys++);
    AWAIT(caller, (relay(caller, 0), shows(caller, answer)));
}

static void the_masters_console_asks_for_its_own_log_on(void **state)
{
    struct caller *root = agent(*state, SYSTEM);

    converse(root, "", "Enter User-ID: ");
    converse(root, BOB "\r" PASSWORD "\r", "6B}");
    assert_int_equal(t_call(root, T_REMOTE_CONSOLE, 0), 1);
    converse(agent(*state, ALICE), "", "Enter User-ID: ");
}

static void a_wrong_password_at_the_master_counts_against_the_callers_line(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    converse(alice, SYSTEM "\rWRONG\r", "Invalid");
    assert_int_equal(alice->events[LINE_LOGON_FAILED], 1);
    assert_logged(*state, "failure", 1, SYSTEM);
}

static void attaching_to_the_master_afresh_gives_no_more_tries(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    for (int i = 0; i < 2; i++) {
        converse(alice, SYSTEM "\rWRONG\r", "Invalid");
        t_call(alice, T_REMOTE_CONSOLE, 0);
    }
    put_credentials(alice, SYSTEM, "WRONG", "");
    call_begin(alice, PAGE_T_ENTRY, (struct registers){.bc = T_SERVICE, .hl = PAIR('T', LOG_ON)});
    expect(alice, "Too many wrong passwords");
    AWAIT(alice, !alice->slave);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(a_log_on_gives_the_accounts_user_and_drive_and_is_logged),
        RIG_TEST(a_dropped_line_is_logged),
        RIG_TEST(an_edit_counts_at_once_and_an_empty_password_is_not_asked_for),
        RIG_TEST(without_the_accounts_file_nobody_gets_in),
        RIG_TEST(without_logon_the_caller_and_the_operator_are_told),
        RIG_TEST(three_failures_drop_the_line_after_growing_delays),
        RIG_TEST(a_success_forgives_no_failure_and_is_followed_by_the_delay),
        RIG_TEST(a_failure_gives_no_hint_whether_the_id_exists),
        RIG_TEST(the_deadline_drops_only_those_who_are_not_logged_on),
        RIG_TEST(aborting_logon_leads_back_to_it),
        RIG_TEST(syslog_sys_shows_the_log_to_user_31),
        RIG_TEST(a_privileged_program_logs_on_by_number),
        RIG_TEST(even_a_privileged_program_cannot_log_on_after_logging_off),
        RIG_TEST(the_password_question_does_not_tell_who_exists),
        RIG_TEST(the_log_on_service_ends_the_program_or_leaves_it_logged_off),
        RIG_TEST(a_password_is_changed_by_its_owner_or_with_privilege),
        RIG_TEST(the_list_of_callers_hides_addresses_from_ordinary_accounts),
        RIG_TEST(a_program_learns_the_screen_size_and_can_hang_up),
        RIG_TEST(the_masters_console_asks_for_its_own_log_on),
        RIG_TEST(a_wrong_password_at_the_master_counts_against_the_callers_line),
        RIG_TEST(attaching_to_the_master_afresh_gives_no_more_tries),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
