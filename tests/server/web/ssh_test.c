/* turbod-ssh, by itself and behind a real sshd with the settings of docs/hosting.md. */
#include "tests/server/web/tools.h"

#include <grp.h>
#include <pty.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#define BEHIND_SSH "proxies = 127.0.0.1\naccount = ALICE"

/* $0 is the data folder, $1 the relay, $2 the listener's port and $3 the source of the recipe. */
static const char prepare[] =
    "cd \"$0\" && for key in host_key key; do ssh-keygen -q -t ed25519 -N '' -f $key; done && "
    "printf '%s\\n' \"HostKey $0/host_key\" \"AuthorizedKeysFile $0/key.pub\" 'StrictModes no' "
    "'Match all' >sshd_config && sed -n '/^Match User/,/^```/s/^    //p' \"$3\" | "
    "sed \"s|^ForceCommand .*|ForceCommand '$1' 127.0.0.1:$2|\" >>sshd_config";

#define SSH                                                                                        \
    "cd \"$0\" && TERM=syncterm exec ssh -F none -i key -o IdentitiesOnly=yes -o BatchMode=yes "   \
    "-o IdentityAgent=none -o StrictHostKeyChecking=no -o UserKnownHostsFile=known_hosts "         \
    "-b 127.0.0.9 -p $1 127.0.0.1 "

struct visit {
    pid_t ssh, sshd;
    int terminal;
};

/* Only root can give a terminal to the group tty, if the host has not. */
static bool terminals_suit_sshd(void)
{
    const struct group *tty = getgrnam("tty");
    struct stat status = {0};
    int outside, inside;

    assert_int_equal(openpty(&outside, &inside, NULL, NULL, NULL), 0);
    fstat(inside, &status);
    close(outside);
    close(inside);
    return !tty || status.st_gid == tty->gr_gid;
}

static void prepare_sshd(struct daemon *daemon)
{
    free(tool_path("sshd"));
    if (geteuid() == 0 ? access("/run/sshd", F_OK) != 0 : !terminals_suit_sshd())
        skip_because("sshd needs /run/sshd as root, and otherwise terminals of the group tty");
    configure_listener(daemon, BEHIND_SSH);
    daemon_start(daemon);

    char *relay = build_path("turbod-ssh"), *port = text_of("%d", daemon->port);
    char *recipe = source_path("docs/hosting.md");

    tool_run(WORDS("sh", "-c", prepare, daemon->folder, relay, port, recipe));
    free(relay);
    free(port);
    free(recipe);
}

/* Runs ssh on a terminal of 90 by 65, and gives its connection to an sshd of its own. */
static struct visit visit(const struct daemon *daemon, const char *script)
{
    struct visit visit;
    unsigned number;
    int listening = listen_anywhere(&number), inside;
    char *sshd = tool_path("sshd"), *port = text_of("%u", number);
    char *config = text_of("%s/sshd_config", daemon->folder);

    assert_int_equal(openpty(&visit.terminal, &inside, NULL, NULL,
                             &(struct winsize){.ws_row = 65, .ws_col = 90}),
                     0);
    visit.ssh =
        program_start(WORDS("sh", "-c", script, daemon->folder, port), inside, inside, inside);
    assert_true(deadline_wait_readable(deadline_start(), listening));

    int socket = accept4(listening, NULL, NULL, SOCK_CLOEXEC);

    visit.sshd =
        program_start(WORDS(sshd, "-i", "-e", "-f", config), socket, socket, STDERR_FILENO);
    close(socket);
    close(listening);
    close(inside);
    free(sshd);
    free(port);
    free(config);
    return visit;
}

static void type(struct visit visit, const char *keys, const char *awaited)
{
    dprintf(visit.terminal, "%s", keys);
    plain_expect(visit.terminal, awaited);
}

static void await_end(struct visit visit)
{
    program_wait(visit.ssh);
    program_wait(visit.sshd);
    close(visit.terminal);
}

static void an_ssh_caller_keeps_address_and_terminal_and_gets_no_shell(void **state)
{
    prepare_sshd(*state);

    struct visit call = visit(*state, SSH "-t touch \"$0/shell\"");

    plain_expect(call.terminal, "5A}");
    await_report(*state, "who", "127.0.0.9", true);
    type(call, "SIZE\r", "<ZA");
    type(call, "TERM\r", "cp437");
    type(call, "LOGOFF\r", "closed");
    await_end(call);
    assert_false(host_exists(((struct daemon *)*state)->folder, "shell"));
}

static void an_ssh_caller_reaches_neither_the_listener_nor_the_control_socket(void **state)
{
    struct daemon *daemon = *state;
    unsigned port;

    prepare_sshd(daemon);
    close(reserve_port(&port));

    char *direct = text_of(SSH "-W 127.0.0.1:%d", daemon->port);
    char *control = text_of(SSH "-L 127.0.0.1:%u:\"$0/admin.sock\"", port);
    char *forwarded = text_of("127.0.0.1:%u", port);
    struct visit call = visit(daemon, direct);

    plain_expect(call.terminal, "administratively prohibited");
    await_end(call);
    call = visit(daemon, control);
    plain_expect(call.terminal, "5A}");

    int socket = plain_connect(forwarded);

    plain_expect(call.terminal, "open failed");
    close(socket);
    type(call, "LOGOFF\r", "closed");
    await_end(call);
    free(direct);
    free(control);
    free(forwarded);
}

static void the_relay_passes_on_the_address_that_sshd_gives_it(void **state)
{
    struct daemon *daemon = *state;

    configure_listener(daemon, BEHIND_SSH);
    daemon_start(daemon);

    char *relay = build_path("turbod-ssh"), *address = text_of("127.0.0.1:%d", daemon->port);
    struct outcome call = program_capture(
        WORDS("env", "SSH_CONNECTION=fe80::7%eth0 51000 fe80::1%eth0 22", relay, address),
        "HIGH\rLOGOFF\r");
    struct outcome alone = program_capture(WORDS("env", "-uSSH_CONNECTION", relay, address), NULL);

    assert_true(bytes_match(call.output, "OK") > 0);
    await_report(daemon, "log", "fe80::7", true);
    assert_true(bytes_match(alone.errors, "SSH_CONNECTION is not set") > 0);
    outcome_free(&call);
    outcome_free(&alone);
    free(relay);
    free(address);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        DAEMON_TEST(an_ssh_caller_keeps_address_and_terminal_and_gets_no_shell),
        DAEMON_TEST(an_ssh_caller_reaches_neither_the_listener_nor_the_control_socket),
        DAEMON_TEST(the_relay_passes_on_the_address_that_sshd_gives_it),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
