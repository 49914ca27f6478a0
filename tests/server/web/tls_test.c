/* Listeners with certificates. */
#include "server/lobby.h"
#include "tests/server/web/secure.h"

#include <stdlib.h>
#include <unistd.h>

#define AS_ALICE WITH_TLS "account = ALICE\n"

static struct daemon *with(void **state, const char *lines)
{
    configure_listener(*state, lines);
    certify(*state);
    return *state;
}

static int call(struct daemon *daemon, const char *awaited)
{
    int line = secure(daemon, plain_call(daemon));

    plain_expect(line, awaited);
    return line;
}

static void expect_end(int line, const char *last)
{
    expect_within(plain_read_to_end(line), last);
    close(line);
}

static void telnet_goes_inside_tls_and_ends_properly(void **state)
{
    int line = call(with(state, AS_ALICE), "\xff\xfb\x01");

    plain_expect(line, "5A}");
    plain_send_text(line, "DIR\r");
    plain_expect(line, "FLOOD");
    plain_expect(line, "5A}");
    plain_send_text(line, "LOGOFF\r");
    expect_end(line, SECURE_END);
}

static void a_dismissed_callers_farewell_is_encrypted_too(void **state)
{
    struct daemon *daemon = with(state, WITH_TLS "protocol = raw\nmax_callers = 1");
    int first = call(daemon, LOGON_PROMPT), second = call(daemon, LOGON_PROMPT);

    expect_end(first, "call again later.\r\n" SECURE_END);
    close(second);
}

static void a_full_listener_says_so_inside_tls(void **state)
{
    struct daemon *daemon = with(state, AS_ALICE "max_callers = 1");
    int first = call(daemon, "5A}");

    expect_end(call(daemon, "All lines are busy"), SECURE_END);
    close(first);
}

static void a_handshake_takes_nobodys_line(void **state)
{
    struct daemon *daemon = with(state, WITH_TLS "max_callers = 1");
    int first = call(daemon, LOGON_PROMPT), other = plain_call(daemon);

    plain_send_text(other, "This is not TLS.\r\n");
    expect_logged(daemon, "its handshake failed");
    plain_send_text(first, "ALICE\r");
    plain_expect(first, "Password");
    close(first);
    close(other);
}

static void a_reload_takes_a_new_certificate_and_keeps_the_old_for_a_bad_one(void **state)
{
    struct daemon *daemon = with(state, AS_ALICE);
    int first = call(daemon, "5A}");
    struct bytes old_key = host_read(daemon->folder, "key.pem");

    certify(daemon);
    close(call(daemon, SECURE_REFUSED));
    await_report(daemon, "reload", ".pem", false);
    close(call(daemon, "5A}"));

    host_write(daemon->folder, "key.pem", old_key.data, old_key.size);
    await_report(daemon, "reload", "key.pem: it does not hold the certificate's private key", true);
    host_write_text(daemon->folder, "cert.pem", "rubbish");
    await_report(daemon, "reload", "cert.pem: it is not a chain of certificates", true);
    host_remove(daemon->folder, "cert.pem");
    await_report(daemon, "reload", "cert.pem: No such file", true);
    close(call(daemon, "5A}"));
    plain_send_text(first, "HIGH\r");
    plain_expect(first, "OK");
    close(first);
    bytes_free(&old_key);
}

static int call_through_proxy(struct daemon *daemon, const char *source)
{
    int socket = plain_call(daemon);
    char *header = text_of("PROXY TCP4 %s 192.0.2.1 51000 992\r\n", source);

    plain_send_text(socket, header);
    free(header);
    return secure(daemon, socket);
}

static void the_proxy_header_and_admission_come_before_the_handshake(void **state)
{
    struct daemon *daemon = with(state, AS_ALICE "proxies = 127.0.0.1\ndeny = 192.0.2.8");
    int line = call_through_proxy(daemon, "192.0.2.7");

    plain_expect(line, "5A}");
    await_report(daemon, "who", "192.0.2.7", true);
    expect_end(call_through_proxy(daemon, "192.0.2.8"), SECURE_REFUSED);
    close(line);
}

static void handshakes_are_bounded_at_the_cost_of_the_address_with_the_most(void **state)
{
    struct daemon *daemon = with(state, AS_ALICE);
    int patient = call_from(daemon, "127.0.0.2"), silent[LOBBY_MOST];

    for (int i = 0; i < LOBBY_MOST; i++)
        silent[i] = plain_call(daemon);
    expect_logged(daemon, "127.0.0.1: too many others are in their handshakes");
    expect_turned_away(silent[0], "");
    patient = secure(daemon, patient);
    plain_expect(patient, "5A}");
    close(patient);
    daemon_stop(daemon);
    for (int i = 1; i < LOBBY_MOST; i++)
        close(silent[i]);
}

static void a_handshake_has_a_deadline(void **state)
{
    struct daemon *daemon = with(state, WITH_TLS);

    expect_turned_away(plain_call(daemon), "");
    expect_logged(daemon, "its handshake took too long");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        DAEMON_TEST(telnet_goes_inside_tls_and_ends_properly),
        DAEMON_TEST(a_dismissed_callers_farewell_is_encrypted_too),
        DAEMON_TEST(a_full_listener_says_so_inside_tls),
        DAEMON_TEST(a_handshake_takes_nobodys_line),
        DAEMON_TEST(a_reload_takes_a_new_certificate_and_keeps_the_old_for_a_bad_one),
        DAEMON_TEST(the_proxy_header_and_admission_come_before_the_handshake),
        DAEMON_TEST(handshakes_are_bounded_at_the_cost_of_the_address_with_the_most),
        DAEMON_TEST(a_handshake_has_a_deadline),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
