#include "kernel/accounts.h"
#include "tests/kernel/rig.h"

#define USERID "A/31/USERID.SYS"

enum operation {
    FIND,
    CHECK,
    SET_PASSWORD,
    ADD,
    REMOVE,
    LIST
};

/* A failed assertion cannot jump out of a process, so a task only records what came. */
struct call {
    enum operation operation;
    const char *id, *password;
    struct account account;
    size_t count;
    enum account_status status;
    bool done;
};

static enum account_status perform(struct process *process, struct call *call)
{
    struct account *list;
    enum account_status status;

    switch (call->operation) {
    case FIND:
        return accounts_find(process, call->id, &call->account);
    case CHECK:
        return accounts_check(process, call->id, call->password, &call->account);
    case SET_PASSWORD:
        return accounts_set_password(process, call->id, call->password);
    case ADD:
        snprintf(call->account.id, sizeof call->account.id, "%s", call->id);
        return accounts_add(process, &call->account, call->password);
    case REMOVE:
        return accounts_remove(process, call->id);
    default:
        status = accounts_list(process, &list, &call->count);
        free(list);
        return status;
    }
}

static void task(struct process *process, void *argument)
{
    struct call *call = argument;

    call->status = perform(process, call);
    call->done = true;
}

static struct call *start(struct rig *rig, struct call *call)
{
    assert_true(kernel_start_task(rig->kernel, task, call));
    return call;
}

static struct call *finish(struct rig *rig, struct call *call)
{
    for (struct wait wait = {.deadline = deadline_start()}; !call->done; rig_turn(rig, &wait))
        assert_true(deadline_left_ms(wait.deadline) > 0);
    return call;
}

#define CALL(...) finish(rig, start(rig, &(struct call){.operation = __VA_ARGS__}))
#define STATUS(kind, name, secret) CALL(kind, .id = (name), .password = (secret))->status

static struct rig *with_accounts(void **state, const char *text)
{
    struct rig *rig = *state;

    host_write_text(rig->folder, USERID, text);
    rig_settle(rig);
    return rig;
}

static bool file_holds(struct rig *rig, const char *text)
{
    struct bytes bytes = host_read(rig->folder, USERID);
    bool found = bytes_find(bytes, text, strlen(text)) >= 0;

    bytes_free(&bytes);
    return found;
}

static void a_right_password_gives_the_account(void **state)
{
    struct rig *rig = with_accounts(state, "ann,Open,5P,c\nGUEST,,9\n");
    struct account account = CALL(CHECK, .id = "Ann", .password = "OPEN")->account;

    assert_string_equal(account.id, "ANN");
    assert_true(account.user == 5 && account.privileged && account.drive == 2);
    assert_int_equal(STATUS(CHECK, "GUEST", ""), ACCOUNT_OK);
    assert_int_equal(STATUS(CHECK, "ANN", ""), ACCOUNT_WRONG_PASSWORD);
}

static void assert_hashes(struct rig *rig, const char *id, const char *password,
                          enum account_status status, unsigned hashes)
{
    unsigned before = rig->jobs.submitted;

    assert_int_equal(STATUS(CHECK, id, password), status);
    assert_int_equal(rig->jobs.submitted - before, hashes);
}

static void every_failure_costs_one_hash(void **state)
{
    struct rig *rig = with_accounts(state, "ANN,OPEN,5\nBOB,,6\n");

    assert_int_equal(STATUS(SET_PASSWORD, "BOB", "Shut"), ACCOUNT_OK);
    rig_settle(rig);
    assert_hashes(rig, "ANN", "OPEN", ACCOUNT_OK, 0);
    assert_hashes(rig, "BOB", "Shut", ACCOUNT_OK, 1);
    assert_hashes(rig, "ANN", "WRONG", ACCOUNT_WRONG_PASSWORD, 1);
    assert_hashes(rig, "BOB", "SHUT", ACCOUNT_WRONG_PASSWORD, 1);
    assert_hashes(rig, "NOBODY", "WRONG", ACCOUNT_UNKNOWN, 1);
}

static void an_edit_on_the_host_counts_at_once(void **state)
{
    struct rig *rig = with_accounts(state, "ANN,,5\n");

    assert_int_equal(CALL(FIND, .id = "ANN")->account.user, 5);
    host_write_text(rig->folder, USERID, "ANN,,6\n");
    assert_int_equal(CALL(FIND, .id = "ANN")->account.user, 6);
    assert_int_equal(STATUS(ADD, "BOB", ""), ACCOUNT_OK);
    host_append(rig->folder, USERID, "EVE,,7\n", 7);
    assert_int_equal(CALL(LIST)->count, 3);
}

static void a_bad_line_is_logged_once_for_each_version(void **state)
{
    struct rig *rig = with_accounts(state, "bad\nANN,,5\n");

    assert_int_equal(STATUS(FIND, "ANN", ""), ACCOUNT_OK);
    assert_int_equal(STATUS(FIND, "ANN", ""), ACCOUNT_OK);
    assert_int_equal(collector_count(&rig->log, "USERID.SYS:1:"), 1);
    host_append(rig->folder, USERID, "BOB,,6\n", 7);
    assert_int_equal(STATUS(FIND, "BOB", ""), ACCOUNT_OK);
    assert_int_equal(collector_count(&rig->log, "USERID.SYS:1:"), 2);
}

static void without_the_file_nobody_gets_in_until_one_is_added(void **state)
{
    struct rig *rig = with_accounts(state, "ANN,,5\n");

    assert_int_equal(STATUS(CHECK, "ANN", ""), ACCOUNT_OK);
    host_remove(rig->folder, "A/31");
    assert_int_equal(STATUS(CHECK, "ANN", ""), ACCOUNT_UNKNOWN);
    assert_int_equal(STATUS(CHECK, "", ""), ACCOUNT_UNKNOWN);
    assert_int_equal(collector_count(&rig->log, "is missing"), 1);
    assert_int_equal(STATUS(ADD, "ann", "Open sesame"), ACCOUNT_OK);
    assert_int_equal(STATUS(CHECK, "ANN", "Open sesame"), ACCOUNT_OK);
    assert_false(file_holds(rig, "sesame"));
}

static void an_empty_file_is_reported(void **state)
{
    struct rig *rig = with_accounts(state, "");

    assert_int_equal(STATUS(FIND, "ANN", ""), ACCOUNT_UNKNOWN);
    assert_int_equal(collector_count(&rig->log, "empty, so nobody can log on"), 1);
}

static void an_edit_that_makes_no_sense_changes_nothing(void **state)
{
    struct rig *rig = with_accounts(state, "ann,,5\n");

    assert_int_equal(STATUS(ADD, "Ann", ""), ACCOUNT_EXISTS);
    assert_int_equal(STATUS(ADD, "X,,0P", ""), ACCOUNT_INVALID);
    assert_int_equal(CALL(ADD, .id = "BOB", .password = "", .account.user = 31)->status,
                     ACCOUNT_INVALID);
    assert_int_equal(STATUS(SET_PASSWORD, "ANN", ""), ACCOUNT_INVALID);
    assert_int_equal(STATUS(SET_PASSWORD, "ANN", "two\nlines"), ACCOUNT_INVALID);
    assert_int_equal(STATUS(SET_PASSWORD, "BOB", "OPEN"), ACCOUNT_UNKNOWN);
    assert_int_equal(STATUS(REMOVE, "BOB", ""), ACCOUNT_UNKNOWN);
    assert_true(file_holds(rig, "ann,,5\n"));
}

static void edits_at_the_same_time_all_count(void **state)
{
    struct rig *rig = with_accounts(state, "ANN,,5P,B\nBOB,,6\n");
    struct call calls[] = {
        {.operation = ADD, .id = "EVE", .password = ""},
        {.operation = SET_PASSWORD, .id = "ann", .password = "Open"},
        {.operation = REMOVE, .id = "bob"},
        {.operation = ADD, .id = "JOE", .password = ""},
    };

    for (size_t i = 0; i < COUNT_OF(calls); i++)
        start(rig, &calls[i]);
    for (size_t i = 0; i < COUNT_OF(calls); i++)
        assert_int_equal(finish(rig, &calls[i])->status, ACCOUNT_OK);
    assert_true(file_holds(rig, "ANN,$") && file_holds(rig, ",5P,B\r\nEVE,"));
    assert_true(file_holds(rig, "JOE,") && !file_holds(rig, "BOB"));
    assert_false(host_exists(rig->folder, "A/31/USERID.$$$"));
}

static void the_file_stays_until_the_draft_is_synced_and_a_save_meanwhile_is_kept(void **state)
{
    struct rig *rig = with_accounts(state, "ANN,,5\n");
    struct call add = {.operation = ADD, .id = "BOB", .password = ""};

    rig->jobs_held = true;
    start(rig, &add);
    rig_settle(rig);
    assert_true(host_exists(rig->folder, "A/31/USERID.$$$"));
    assert_false(file_holds(rig, "BOB"));
    host_append(rig->folder, USERID, "EVE,,7\n", 7);
    rig->jobs_held = false;
    assert_int_equal(finish(rig, &add)->status, ACCOUNT_OK);
    assert_true(file_holds(rig, "ANN,,5\r\nEVE,,7\r\nBOB,"));
}

static void an_edit_that_cannot_be_written_leaves_the_file(void **state)
{
    struct rig *rig = with_accounts(state, "ANN,,5\n");

    host_write_text(rig->folder, "A/31/USERID.$$$/IN-THE-WAY", "");
    assert_int_equal(STATUS(REMOVE, "ANN", ""), ACCOUNT_FAILED);
    assert_int_equal(collector_count(&rig->log, "change to ANN could not be saved"), 1);
    assert_int_equal(STATUS(FIND, "ANN", ""), ACCOUNT_OK);
}

static void ten_thousand_accounts_are_all_there(void **state)
{
    struct bytes text = {0};

    for (int i = 0; i < 10000; i++) {
        char line[USERID_LINE_SIZE];

        bytes_append(&text, line, (size_t)snprintf(line, sizeof line, "U%d,P%d,5\n", i, i));
    }
    struct rig *rig = with_accounts(state, text.data);

    bytes_free(&text);
    assert_int_equal(STATUS(REMOVE, "U0", ""), ACCOUNT_OK);
    assert_int_equal(STATUS(CHECK, "U9999", "P9999"), ACCOUNT_OK);
    assert_int_equal(CALL(LIST)->count, 9999);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(a_right_password_gives_the_account),
        RIG_TEST(every_failure_costs_one_hash),
        RIG_TEST(an_edit_on_the_host_counts_at_once),
        RIG_TEST(a_bad_line_is_logged_once_for_each_version),
        RIG_TEST(without_the_file_nobody_gets_in_until_one_is_added),
        RIG_TEST(an_empty_file_is_reported),
        RIG_TEST(an_edit_that_makes_no_sense_changes_nothing),
        RIG_TEST(edits_at_the_same_time_all_count),
        RIG_TEST(the_file_stays_until_the_draft_is_synced_and_a_save_meanwhile_is_kept),
        RIG_TEST(an_edit_that_cannot_be_written_leaves_the_file),
        RIG_TEST(ten_thousand_accounts_are_all_there),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
