/* Crowds that never read, flood, reset or vanish, by telnet and on the control socket. */
#include "admin/wire.h"
#include "storage/base/alloc.h"
#include "tests/admin/ctl.h"
#include "tests/faults/load.h"
#include "tests/faults/soak.h"
#include "tests/faults/usage.h"
#include "tests/server/calls.h"
#include "tests/support/test.h"

#include <netinet/in.h>
#include <netinet/tcp.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define LOG_ON GUEST "\r"
#define REQUEST(command, arguments) "{\"command\":\"" command "\",\"arguments\":{" arguments "}}\n"
#define RUN(line) REQUEST("run", "\"line\":\"USER " GUEST_USER "\\\\" line "\"")

enum {
    KILOBYTES_EACH = 512,
    MOST_REQUESTS = 30, /* Leaves room for the operator. */
    BLOCK_SIZE = 4096,
    MOST_BLOCKS = 2048,
    SMALL_BUFFER = 4096,
};

struct manner {
    const char *opening, *answer;
    const char *flood; /* Sent over and over from then on, or NULL. */
};

static const struct manner callers[] = {
    {LOG_ON "FLOOD\r", "xxx", NULL},
    {LOG_ON "FLOOD\r", "xxx", "keys"},
    {LOG_ON "ECHO\r", "!", "echo"},
    {LOG_ON "CLEAR\r", "!", "\xff\xff"},
    {LOG_ON, "}", "NOSUCH.COM\r"},
    {"", LOGON_PROMPT, "\xff\xfd\x63"}, /* DO an option that must be refused. */
    {"\xff\xfa\x18", LOGON_PROMPT, NULL},
};

static const struct manner operators[] = {
    {RUN("FLOOD"), "xxx", NULL},
    {RUN("FLOOD"), "xxx", "{\"data\":\"keys\"}\n"},
    {RUN("ECHO"), "!", "{\"data\":\"echo\"}\n"},
    {REQUEST("log", "\"follow\":true,\"event\":\"none\""), "", "{}\n"},
    {REQUEST("log", "\"follow\":true,\"event\":\"none\""), "", "endless"},
    {REQUEST("status", ""), "", REQUEST("status", "")},
    {"", "", "endless"},
    {"{\"command\":", "", NULL},
};

/* Sends as much as goes without waiting, and returns whether anything did. */
static bool push(int socket, const char *pattern, size_t *sent)
{
    size_t length = strlen(pattern), before = *sent;
    char block[2 * BLOCK_SIZE];
    ssize_t count;

    for (size_t i = 0; i < sizeof block; i++)
        block[i] = pattern[i % length];
    while ((count = send(socket, block + *sent % length, BLOCK_SIZE, MSG_DONTWAIT | MSG_NOSIGNAL)) >
           0) {
        *sent += (size_t)count;
        if (*sent > (size_t)MOST_BLOCKS * BLOCK_SIZE)
            fail_because("the daemon never stops reading \"%s\"", pattern);
    }
    return *sent > before;
}

static void close_with_reset(int socket)
{
    setsockopt(socket, SOL_SOCKET, SO_LINGER, &(struct linger){.l_onoff = 1},
               sizeof(struct linger));
    close(socket);
}

static int call_control(struct daemon *daemon)
{
    return wire_connect(daemon->folder);
}

struct crowd {
    int (*call)(struct daemon *daemon);
    const struct manner *manners;
    size_t manner_count, size;
};

struct member {
    const struct manner *manner;
    int socket;
    size_t sent;
};

static struct member join(struct daemon *daemon, const struct crowd *crowd, size_t index)
{
    struct member member = {&crowd->manners[index % crowd->manner_count], crowd->call(daemon), 0};

    setsockopt(member.socket, SOL_SOCKET, SO_SNDBUF, &(int){SMALL_BUFFER}, sizeof(int));
    setsockopt(member.socket, SOL_SOCKET, SO_RCVBUF, &(int){SMALL_BUFFER}, sizeof(int));
    plain_send_text(member.socket, member.manner->opening);
    if (*member.manner->answer)
        plain_expect(member.socket, member.manner->answer);
    return member;
}

static void flood_until_stalled(struct daemon *daemon, struct member *members, size_t count)
{
    for (bool moved = true; moved;) {
        usage_await_rest(daemon);
        moved = false;
        for (struct member *member = members; member < members + count; member++) {
            if (member->manner->flood)
                moved |= push(member->socket, member->manner->flood, &member->sent);
        }
    }
}

static void endure(struct daemon *daemon, const struct crowd *crowd)
{
    struct member *members = allocate(crowd->size * sizeof *members);
    struct client *bystander = guest_log_on(daemon);
    unsigned seed = (unsigned)soak_seed(7);

    client_run(bystander, "DIR");

    struct usage before = usage_of(daemon);

    for (size_t i = 0; i < crowd->size; i++)
        members[i] = join(daemon, crowd, i);
    flood_until_stalled(daemon, members, crowd->size);
    assert_growth_below(daemon, before, (long)crowd->size * KILOBYTES_EACH);
    assert_true(bytes_match(client_run(bystander, "DIR"), "SCRIBE") >= 0);
    assert_answers(daemon, WORDS("who"), NULL, 0, GUEST);
    for (size_t i = 0; i < crowd->size; i++) {
        if (rand_r(&seed) % 2)
            close_with_reset(members[i].socket);
        else
            close(members[i].socket);
    }
    usage_await_release(daemon, before);
    client_hang_up(bystander);
    free(members);
}

static void rude_callers_cost_little_and_leave_nothing(void **state)
{
    endure(*state, &(struct crowd){plain_call, callers, COUNT_OF(callers),
                                   COUNT_OF(callers) * (size_t)soak_size(1, 30)});
}

static void rude_operators_cost_little_and_leave_nothing(void **state)
{
    endure(*state, &(struct crowd){call_control, operators, COUNT_OF(operators),
                                   soak_size(COUNT_OF(operators), MOST_REQUESTS)});
}

/* The parser calls itself for each level, and a command reads its lines on a small stack. */
static void a_deeply_nested_line_ends_only_its_request(void **state)
{
    char nest[BLOCK_SIZE] = {0};

    daemon_start(*state);
    memset(nest, '[', sizeof nest - 2);
    nest[sizeof nest - 2] = '\n';

    int socket = call_control(*state);

    plain_send_text(socket, RUN("ECHO"));
    plain_expect(socket, "!");
    plain_send_text(socket, nest);
    plain_expect(socket, "\"outcome\":1");
    close(socket);
    assert_answers(*state, WORDS("status"), NULL, 0, "");
}

/* A socket under repair closes without a word. The soak waits for keep-alive to find that out. */
static void a_caller_who_vanishes_is_logged_off(void **state)
{
    daemon_start(*state);

    struct usage before = usage_of(*state);
    int socket = plain_call(*state);

    plain_send_text(socket, LOG_ON);
    plain_expect(socket, "}");
    usage_await_rest(*state);

    bool silenced = setsockopt(socket, IPPROTO_TCP, TCP_REPAIR, &(int){1}, sizeof(int)) == 0;

    close(socket);
    if (!silenced)
        skip_because("cannot close a connection in silence");
    assert_answers(*state, WORDS("who"), NULL, 0, GUEST);
    if (!soak_is_on())
        assert_answers(*state, WORDS("wall", "Anybody there?"), NULL, 0, "");
    usage_await_release(*state, before);
    ctl_await(*state, WORDS("log"), "dropped.*connection lost");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        LOAD_TEST(rude_callers_cost_little_and_leave_nothing),
        LOAD_TEST(rude_operators_cost_little_and_leave_nothing),
        LOAD_TEST(a_deeply_nested_line_ends_only_its_request),
        LOAD_TEST(a_caller_who_vanishes_is_logged_off),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
