/* Whatever a program is stuck in, it troubles nobody, and each way to end it releases all it has.
 */

#include <string.h>

#include <libtelnet.h>

#include "storage/base/alloc.h"
#include "tests/support/files.h"
#include "tests/system/office.h"

#define ATTENTION "\023"
#define ABORT "\003"

enum {
    AWAITED_RECORD = 1, /* What STUCK LOCK 0 asks for next. */
    UNREAD_INPUT_SIZE = 8192,
};

static const char *const ways[] = {"COMPUTE", "CRASHED", "FLOOD", "POLL", "RAW",
                                   "READ",    "DELAY",   "WRITE", "LOCK"};

/* Ends the program, and may hang up. Returns the caller if it is still there. */
typedef struct client *ending(struct client *stuck);

static void end_each_way_but(struct daemon *daemon, ending *end, const char *exception)
{
    struct client *blocker = office_get_stuck(daemon, "READ", AWAITED_RECORD);
    struct client *bob = client_log_on(daemon, "BOB");

    host_write_text(daemon->drives, "A/6/NOTE.TXT", "Still served\r\n");
    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        if (strcmp(ways[i], exception) == 0)
            continue;
        print_message("stuck in %s\n", ways[i]);

        struct client *stuck = office_get_stuck(daemon, ways[i], 0);
        assert_non_null(strstr(client_run(bob, "TYPE NOTE.TXT").data, "Still served"));
        stuck = end(stuck);
        client_hang_up(office_get_stuck(daemon, "READ", 0));
        if (stuck)
            client_hang_up(stuck);
    }
    client_hang_up(bob);
    client_hang_up(blocker);
    office_await_empty(daemon);
}

static void end_each_way(struct daemon *daemon, ending *end)
{
    end_each_way_but(daemon, end, "");
}

static struct client *press_attention(struct client *stuck)
{
    client_send(stuck, ATTENTION ABORT, 2);
    client_expect_prompt(stuck);
    return stuck;
}

static struct client *send_break(struct client *stuck)
{
    client_send_command(stuck, TELNET_BREAK);
    client_expect(stuck, "\a");
    client_send(stuck, ABORT, 1);
    client_expect_prompt(stuck);
    return stuck;
}

static struct client *hang_up(struct client *stuck)
{
    client_hang_up(stuck);
    return NULL;
}

static struct client *reset(struct client *stuck)
{
    client_reset(stuck);
    return NULL;
}

static struct client *suspend_and_hang_up(struct client *stuck)
{
    client_send_command(stuck, TELNET_BREAK);
    client_expect(stuck, "\a");
    return hang_up(stuck);
}

/* The daemon stops reading a line whose queue is full, and must notice its end all the same. */
static struct client *fill_queue_and_hang_up(struct client *stuck)
{
    char typed[UNREAD_INPUT_SIZE];

    memset(typed, 'x', sizeof typed);
    client_send(stuck, typed, sizeof typed);
    return hang_up(stuck);
}

static void ctrl_s_ctrl_c_ends_any_program_that_does_not_read_it_raw(void **state)
{
    end_each_way_but(*state, press_attention, "RAW");
}

static void break_and_ctrl_c_end_any_program(void **state)
{
    end_each_way(*state, send_break);
}

static void a_hang_up_ends_any_program(void **state)
{
    end_each_way(*state, hang_up);
}

static void a_reset_ends_any_program(void **state)
{
    end_each_way(*state, reset);
}

static void a_hang_up_ends_a_suspended_program(void **state)
{
    end_each_way(*state, suspend_and_hang_up);
}

static void a_hang_up_behind_unread_input_ends_any_program(void **state)
{
    end_each_way(*state, fill_queue_and_hang_up);
}

static void a_hang_up_after_any_key_of_a_session_leaves_nothing(void **state)
{
    static const char keys[] =
        "ALICE\r" TEST_PASSWORD "\rDIR\rSTUCK WRITE\r" ATTENTION ABORT "DIR\\LOGOFF\rALICE\r";

    for (size_t count = 0; count < sizeof keys; count++) {
        struct client *typist = client_connect(*state);

        client_expect(typist, "Enter User-ID: ");
        client_send(typist, keys, count);
        /* Another's log-on gives the daemon about the time to get that far. */
        client_hang_up(client_log_on(*state, "BOB"));
        (count % 2 ? client_hang_up : client_reset)(typist);
    }
    office_await_empty(*state);
}

static void stopping_the_daemon_ends_every_program(void **state)
{
    struct client *stuck[COUNT_OF(ways)];

    for (size_t i = 0; i < COUNT_OF(ways); i++)
        stuck[i] = office_get_stuck(*state, ways[i], (int)(COUNT_OF(ways) - 1 - i));
    daemon_stop(*state);
    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        client_expect_end(stuck[i]);
        client_hang_up(stuck[i]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        OFFICE_TEST(ctrl_s_ctrl_c_ends_any_program_that_does_not_read_it_raw),
        OFFICE_TEST(break_and_ctrl_c_end_any_program),
        OFFICE_TEST(a_hang_up_ends_any_program),
        OFFICE_TEST(a_reset_ends_any_program),
        OFFICE_TEST(a_hang_up_ends_a_suspended_program),
        OFFICE_TEST(a_hang_up_behind_unread_input_ends_any_program),
        OFFICE_TEST(a_hang_up_after_any_key_of_a_session_leaves_nothing),
        OFFICE_TEST(stopping_the_daemon_ends_every_program),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
