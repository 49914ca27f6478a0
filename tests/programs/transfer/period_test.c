/* Period programs that need comm channels or BYE5, unpatched. */
#include "tests/programs/transfer/peer.h"

#include <stdlib.h>

#include "storage/base/alloc.h"
#include "tests/support/client.h"

#define XMODEM_LIBRARY "walnut-cpm/CPM/TURBODS/XM-TDOS.LBR"
#define QBBS_LIBRARY "walnut-cpm/CPM/BBSING/BBS/QBBS4-A.LBR"

struct exchange {
    const char *question, *answer;
};

static void unpack(const struct peer *peer, const char *library)
{
    struct outcome unar = program_capture(WORDS("sh", "-c", "command -v unar"), NULL);

    outcome_free(&unar);
    if (unar.code != 0)
        skip_because("unar is not installed");
    char *path = software_path(library);
    unar = program_capture(WORDS("unar", "-q", "-D", "-o", peer->folder, path), NULL);
    assert_int_equal(unar.code, 0);
    outcome_free(&unar);
    free(path);
}

static void install(const struct peer *peer, const char *member, const char *name)
{
    struct bytes program = host_read(peer->folder, member);

    host_write(peer->daemon->drives, name, program.data, program.size);
    bytes_free(&program);
}

static void the_xmodem_for_turbodos_moves_a_file_both_ways(void **state)
{
    struct peer *peer = *state;

    unpack(peer, XMODEM_LIBRARY);
    install(peer, "XM-TDOS.COM", HOME "XM.COM");
    /* It times its waits by counting, and rx wants a second of silence after the end. */
    daemon_configure(peer->daemon, "clock = 1 MHz");
    struct bytes file = sample(640);
    host_write(peer->folder, "f", file.data, file.size);
    peer_transfer_at(peer, "XM R F.BIN", "ready to receive\r\n", "sx f");
    assert_file(peer->daemon->drives, HOME "F.BIN", file, 1);
    peer_transfer_at(peer, "XM S F.BIN", "numerous times\r\n", "rx -c back");
    assert_file(peer->folder, "back", file, 1);
    bytes_free(&file);
}

static void converse(struct client *client, const struct exchange *exchange)
{
    for (; exchange->question; exchange++) {
        client_expect(client, exchange->question);
        client_type(client, exchange->answer);
    }
}

static void set_up_qbbs(struct client *sysop)
{
    static const char *const options[][2] = {
        {"1", "2"},   {"2", "A"},  {"3", "5"},  {"4", "2"},       {"5", "2"},    {"6", "5"},
        {"7", "5"},   {"8", "N"},  {"9", "45"}, {"10", "60"},     {"11", "5"},   {"12", "5"},
        {"15", "3E"}, {"16", "N"}, {"17", "N"}, {"13", "NOPASS"}, {"14", "DIR"}, {"19", "UTC"},
    };

    converse(sysop, (struct exchange[]){{"5A}", "QINSTAL"}, {0}});
    for (size_t i = 0; i < COUNT_OF(options); i++)
        converse(sysop,
                 (struct exchange[]){{"Finish)", options[i][0]}, {"\n", options[i][1]}, {0}});
    converse(sysop,
             (struct exchange[]){
                 {"Finish)", ""}, {"RETURN to END", ""}, {"5A}", "MFILE"}, {"to End:", ""}, {0}});
    client_expect_prompt(sysop);
    client_hang_up(sysop);
}

static void qbbs_takes_a_call_and_keeps_a_message(void **state)
{
    static const struct exchange call[] = {
        {"5A}", "QENTER"},
        {"FIRST name", "Ada"},
        {"LAST name", "Lovelace"},
        {"is that right?", "Y"},
        {"are you calling?", "London"},
        {"misspell anything?", "N"},
        {"like to use?", "ABCD"},
        {"(Y,n)", "Y"},
        {"Your password >>", "ABCD"},
        {"for HELP) >>", "E"},
        {"Who to?", ""},
        {"Subject?", "Engines"},
        {"<U>pload Mode?", "K"},
        {" 1>", "It weaves patterns."},
        {" 2>", ""},
        {"for HELP) >>", "S"},
        {"[Minutes left: 4", "G"},
        {"eturn to BBS >>", "N"},
        {0},
    };
    struct peer *peer = *state;

    unpack(peer, QBBS_LIBRARY);
    install(peer, "QINSTAL.COM", HOME "QINSTAL.COM");
    install(peer, "MFILE.COM", HOME "MFILE.COM");
    install(peer, "QNTR130C.COM", HOME "QENTER.COM");
    install(peer, "QRUN404.COM", HOME "QRUN.COM");
    daemon_configure(peer->daemon, "bye5 = yes");
    set_up_qbbs(client_connect(peer->daemon));

    struct client *caller = client_connect(peer->daemon);
    converse(caller, call);
    client_expect_end(caller);
    client_hang_up(caller);
    struct bytes messages = host_read(peer->daemon->drives, HOME "MESSAGE1");
    assert_true(bytes_match(messages, "It weaves patterns") >= 0);
    bytes_free(&messages);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        PEER_TEST(the_xmodem_for_turbodos_moves_a_file_both_ways),
        PEER_TEST(qbbs_takes_a_call_and_keeps_a_message),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
