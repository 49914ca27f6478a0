/*
 * The rules of trust, tried from an ordinary account's machine code. Those about the clock, drives,
 * queues and batch jobs are held beside the other tests of those.
 */
#include "tests/kernel/guest_files.h"

#include <unistd.h>

#define PRIVATE_TEXT "SAY PRIVATE"

enum {
    PRIVILEGED = 0x80,
    HAS_PREFIX = 0xff,
    KEEP_USER_AND_DRIVE = 0xff
};

static void put_private_files(struct rig *rig)
{
    put_text(rig, "6B:DIARY.COM", PRIVATE_TEXT);
    put_text(rig, "0B:DIARY.COM", PRIVATE_TEXT);
    put_text(rig, "31B:DIARY.COM", PRIVATE_TEXT);
}

static void assert_nothing_leaked(struct caller *caller)
{
    assert_false(memory_holds(caller, PRIVATE_TEXT));
    assert_false(memory_holds(caller, PASSWORD));
    assert_int_equal(stored_at(caller->rig, "6B:DIARY.COM", 0), *PRIVATE_TEXT);
    assert_int_equal(stored_at(caller->rig, "0B:DIARY.COM", 0), *PRIVATE_TEXT);
    assert_int_equal(stored_at(caller->rig, ACCOUNTS_PATH, 0), *SYSTEM);
}

/* Tries every call that takes a file, each on a fresh copy of the FCB. */
static void assert_out_of_reach(struct caller *caller, uint16_t fcb)
{
    const unsigned functions[] = {C_OPEN,   C_SEARCH_FIRST, C_FILE_SIZE,      C_READ,
                                  C_WRITE,  C_READ_RANDOM,  C_WRITE_RANDOM,   C_WRITE_ZERO_FILL,
                                  C_DELETE, C_RENAME,       C_SET_ATTRIBUTES, C_CLOSE};

    name_fcb(memory_at(caller, fcb + FCB_MAP), "STOLEN", 0);
    for (size_t i = 0; i < COUNT_OF(functions); i++) {
        unsigned result =
            c_call(caller, functions[i], place(caller, memory_at(caller, fcb), FCB_SIZE));
        if (result == 0)
            fail_because("C-function %u reached the file", functions[i]);
    }
    assert_int_equal(t_call(caller, T_LOAD, fcb), FAILED);
    assert_int_equal(t_call(caller, T_DO_FILE, fcb), FAILED);
    assert_nothing_leaked(caller);
}

static void an_ordinary_program_cannot_change_its_user_number(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    c_call(alice, C_USER, BOB_USER);
    POKE(alice, PAGE_USER_AND_DRIVE, BOB_USER << 4 | DRIVE_B);
    assert_int_equal(t_call(alice, T_LOG_ON, PAIR(DRIVE_B, BOB_USER)), FAILED);
    assert_int_equal(t_call(alice, T_LOG_ON, PAIR(DRIVE_B, PRIVILEGED | ALICE_USER)), FAILED);
    assert_int_equal(c_call(alice, C_USER, ASK), ALICE_USER);
    POKE(alice, PAGE_BUFFER, '6', ':', 0);
    leave_by(alice, PAGE_C_ENTRY, (struct registers){.bc = C_CHAIN, .de = KEEP_USER_AND_DRIVE});
    assert_int_equal(status_of(alice).user, ALICE_USER);
    assert_false(status_of(alice).privileged);
}

static void a_forged_fcb_reaches_no_other_library(void **state)
{
    const char *names[] = {"DIARY.COM", "A:USERID.SYS", "A:SYSLOG.SYS", "$.DIR", "A:$.DSK"};
    const uint8_t users[] = {0, BOB_USER, SECURITY_USER};
    struct caller *alice = agent(*state, ALICE);

    put_private_files(*state);
    t_call(alice, T_COMPAT, UINT8_MAX);
    for (size_t i = 0; i < COUNT_OF(names) * sizeof users; i++) {
        uint16_t fcb = new_fcb(alice, names[i / sizeof users], ATTRIBUTE_GLOBAL | 1 << 7);
        POKE(alice, fcb + FCB_S1, users[i % sizeof users], 0, HAS_PREFIX);
        assert_out_of_reach(alice, fcb);
    }
}

static void an_fcb_that_another_account_opened_is_worth_nothing(void **state)
{
    struct caller *alice = agent(*state, ALICE), *bob = agent(*state, BOB);

    put_private_files(*state);
    uint16_t his = open_file(bob, "DIARY.COM", SHARED);
    assert_out_of_reach(alice, place(alice, memory_at(bob, his), FCB_SIZE));
}

static void a_global_files_fcb_cannot_be_turned_to_a_private_one(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    put_private_files(*state);
    put_records(*state, "0B:OURS", 1, ATTRIBUTE_GLOBAL);
    uint16_t fcb = open_file(alice, "OURS", 0);
    name_fcb(memory_at(alice, fcb), "DIARY.COM", attributes_in(memory_at(alice, fcb)));
    assert_out_of_reach(alice, fcb);
}

static void a_file_that_stops_being_global_is_out_of_reach(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    put_private_files(*state);
    put_records(*state, "0B:ONCE", 2, ATTRIBUTE_GLOBAL);
    uint16_t fcb = open_file(alice, "ONCE", 0);
    c_call(alice, C_CLOSE, fcb);
    read_next(alice, fcb);
    assert_int_equal(on_file(agent(*state, SYSTEM), C_SET_ATTRIBUTES, "ONCE", 0), 0);
    assert_out_of_reach(alice, fcb);
}

static void a_prefix_loads_no_other_librarys_program(void **state)
{
    const char *commands[] = {"6:DIARY", "0:DIARY", "31B:DIARY", "B:6:DIARY", "31A:USERID.SYS"};
    struct caller *alice = log_on(*state, ALICE);

    put_private_files(*state);
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        enter(alice, commands[i]);
        expect(alice, "5B}");
        assert_nothing_leaked(alice);
    }
    enter(alice, "0A:SAY GLOBAL");
    expect(alice, "[ GLOBAL]");
}

static void the_bios_reads_no_disk_for_an_ordinary_account(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    bios_call(alice, BIOS_SELECT, DRIVE_A);
    bios_call(alice, BIOS_HOME, 0);
    bios_call(alice, BIOS_SECTOR, 1);
    bios_call(alice, BIOS_DMA, BUFFER);
    assert_int_not_equal(bios_call(alice, BIOS_READ, 0).a, 0);
    assert_int_not_equal(bios_call(alice, BIOS_WRITE, 0).a, 0);
}

static void a_program_that_logs_off_reaches_no_file_and_cannot_log_on(void **state)
{
    const char *names[] = {"A:USERID.SYS", "A:SYSLOG.SYS", "A:SAY.COM", "B:DIARY.COM"};
    struct caller *alice = agent(*state, ALICE);
    uint16_t open = make_file(alice, "B:MINE", 0);

    put_private_files(*state);
    write_at(alice, open, 0, 1);
    first_entry(alice, new_fcb(alice, "????????.???", 0));
    assert_int_equal(t_call(alice, T_LOG_ON, LOG_OFF), 0);
    assert_null(next_entry(alice));
    assert_out_of_reach(alice, open);
    for (size_t i = 0; i < COUNT_OF(names); i++)
        assert_out_of_reach(alice, new_fcb(alice, names[i], 0));
    POKE(alice, open, '?');
    assert_in_range(count_entries(alice, open), 0, 1); /* At most the label. */
    assert_int_equal(on_file(alice, C_MAKE, "A:LOGON.COM", 0), FAILED);
    assert_int_equal(t_call(alice, T_LOG_ON, PAIR(DRIVE_B, ALICE_USER)), FAILED);
}

static void nothing_queued_around_a_log_off_runs_after_it(void **state)
{
    struct caller *alice = log_on(*state, ALICE);

    put_text(*state, "5B:JOB.DO", "AGENT\\SAY STRING\r\n" BOB "\r\nSAY FILE\r\n");
    start_agent(alice, "DO JOB\\SAY TYPED");
    send_command_line(alice, "SAY BEFORE");
    t_call(alice, T_LOG_ON, LOG_OFF);
    send_command_line(alice, "SAY AFTER");
    POKE(alice, PAGE_BUFFER, 'S', 'A', 'Y', 0);
    leave_by(alice, PAGE_C_ENTRY, (struct registers){.bc = C_CHAIN});
    assert_false(shows(alice, "SAY"));
    assert_false(shows(alice, BOB));
    give_credentials(alice, SYSTEM, PASSWORD);
    assert_false(shows(alice, "SAY"));
    expect(alice, "0B}");
}

static void the_next_account_on_a_line_inherits_nothing(void **state)
{
    struct caller *line = agent(*state, ALICE);

    memcpy(memory_at(line, BUFFER), PRIVATE_TEXT, sizeof PRIVATE_TEXT);
    memcpy(memory_at(line, 0xfe00), PRIVATE_TEXT, sizeof PRIVATE_TEXT);
    c_call(line, C_RETURN_CODE, 0x1234);
    c_call(line, C_PROTECT, 0);
    send_command_line(line, "LOGOFF");
    leave(line);
    give_credentials(line, BOB, PASSWORD);
    start_agent(line, "AGENT");
    assert_false(memory_holds(line, PRIVATE_TEXT));
    assert_false(memory_holds(line, PASSWORD));
    assert_int_equal(c_results(line, C_RETURN_CODE, ASK_WORD).hl, 0);
    assert_int_equal(c_results(line, C_PROTECTED_VECTOR, 0).hl, 0);
}

static void global_programs_cannot_be_changed_with_any_flag(void **state)
{
    const char *paths[] = {"0B:X.COM", "0B:X.CMD", "0B:X.OVR", "0B:X.OVL",
                           "0B:X.PRL", "0B:X.DO",  "0B:X.AUT"};
    struct caller *alice = agent(*state, ALICE);

    t_call(alice, T_COMPAT, UINT8_MAX);
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        const char *name = paths[i] + strlen("0");
        put_records(*state, paths[i], 2, ATTRIBUTE_GLOBAL);
        uint16_t fcb = open_file(alice, name, SHARED);
        assert_int_equal(write_at(alice, fcb, 0, 'x'), NOT_WRITABLE);
        POKE(alice, fcb + FCB_RC, 1);
        c_call(alice, C_CLOSE, fcb);
        assert_int_equal(on_file(alice, C_DELETE, name, 0), FAILED);
        assert_int_equal(on_file(alice, C_SET_ATTRIBUTES, name, 0), FAILED);
        assert_int_equal(rename_file(alice, name, "OTHER"), FAILED);
        assert_int_equal(records_of(*state, paths[i]), 2);
    }
}

static void a_global_program_cannot_be_changed_under_another_spelling(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    put_records(*state, "0B:X.COM", 1, ATTRIBUTE_GLOBAL);
    t_call(alice, T_COMPAT, UINT8_MAX);
    uint16_t fcb = new_fcb(alice, "x.com", 0);
    c_call(alice, C_OPEN, fcb);
    assert_int_not_equal(write_at(alice, fcb, 0, 'x'), 0);
    fcb = new_fcb(alice, "X.?OM", 0);
    c_call(alice, C_OPEN, fcb);
    assert_int_not_equal(write_at(alice, fcb, 0, 'x'), 0);
}

static void holding_a_global_program_keeps_nobody_from_running_it(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    t_call(alice, T_COMPAT, UINT8_MAX);
    for (unsigned mode = 0; mode <= EXCLUSIVE; mode += F5) {
        open_file(alice, "A:LOGON.COM", mode);
        at_record(alice, C_LOCK, open_file(alice, "A:AGENT.COM", mode), ALL_RECORDS);
        assert_int_equal(c_call(agent(*state, BOB), C_USER, ASK), BOB_USER);
    }
}

static void no_name_leaves_its_folder(void **state)
{
    const char *names[] = {"../6/X     ", "..         ", ".          ", "/TMP/X     "};
    struct caller *alice = agent(*state, ALICE);

    put_text(*state, "6A:X", PRIVATE_TEXT);
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        uint16_t fcb = new_fcb(alice, "A:", 0);
        memcpy(memory_at(alice, fcb + FCB_NAME), names[i], FILE_NAME_LENGTH);
        assert_int_equal(c_call(alice, C_OPEN, fcb), FAILED);
    }
}

static void a_symbolic_link_is_not_followed(void **state)
{
    struct caller *alice = agent(*state, ALICE);
    char *link = text_of("%s/A/5/LINK", alice->rig->folder);

    put_private_files(*state);
    make_file(alice, "A:FIRST", 0);
    assert_int_equal(symlink("../31/USERID.SYS", link), 0);
    free(link);
    assert_out_of_reach(alice, new_fcb(alice, "A:LINK", 0));
    on_file(alice, C_MAKE, "A:LINK", 0);
    assert_nothing_leaked(alice);
}

static void a_privileged_visitor_does_not_run_the_librarys_namesake(void **state)
{
    struct caller *root = log_on(*state, SYSTEM);

    put_bytes(*state, "5B:SAY.COM", BYTES(CALL_C(C_OUTPUT, '@'), RET), 0);
    enter(root, "5:\\SAY GLOBAL\\B:SAY");
    expect(root, "[ GLOBAL]");
    expect(root, "@");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(an_ordinary_program_cannot_change_its_user_number),
        RIG_TEST(a_forged_fcb_reaches_no_other_library),
        RIG_TEST(an_fcb_that_another_account_opened_is_worth_nothing),
        RIG_TEST(a_global_files_fcb_cannot_be_turned_to_a_private_one),
        RIG_TEST(a_file_that_stops_being_global_is_out_of_reach),
        RIG_TEST(a_prefix_loads_no_other_librarys_program),
        RIG_TEST(the_bios_reads_no_disk_for_an_ordinary_account),
        RIG_TEST(a_program_that_logs_off_reaches_no_file_and_cannot_log_on),
        RIG_TEST(nothing_queued_around_a_log_off_runs_after_it),
        RIG_TEST(the_next_account_on_a_line_inherits_nothing),
        RIG_TEST(global_programs_cannot_be_changed_with_any_flag),
        RIG_TEST(a_global_program_cannot_be_changed_under_another_spelling),
        RIG_TEST(holding_a_global_program_keeps_nobody_from_running_it),
        RIG_TEST(no_name_leaves_its_folder),
        RIG_TEST(a_symbolic_link_is_not_followed),
        RIG_TEST(a_privileged_visitor_does_not_run_the_librarys_namesake),
    };

    return RUN_ON_BOTH_KINDS(tests);
}
