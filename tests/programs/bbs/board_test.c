/* The board under load, and with a door from the kit. */
#include "tests/support/client.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

#include <stdlib.h>
#include <string.h>

enum {
    CROWD = 100,
    BOARD_SIZE = 1000,
};

/* Turns the board on as its sysop would, and points the tests' callers at it. */
static struct client *open_board(struct daemon *daemon)
{
    daemon_configure(daemon, "logon_delay_ms = 0\n[listener main]\nport = 0");
    daemon_start(daemon);

    struct outcome setup =
        daemon_run(daemon, "turboctl", WORDS("bbs", "setup", "--port", "0"), NULL);
    const char *port = strstr(setup.output.data, ". Log in");

    assert_int_equal(setup.code, 0);
    assert_non_null(port);
    while (port[-1] != ':')
        port--;
    daemon->port = (int)strtol(port, NULL, 10);

    struct client *sysop = client_connect(daemon);
    const char *password = strrchr(setup.output.data, ' ') + 1;

    client_type(sysop, "Sysop");
    client_send(sysop, password, strlen(password));
    client_expect(sysop, "Main (");
    outcome_free(&setup);
    return sysop;
}

static void send_text(struct client *client, char *text)
{
    client_send(client, text, strlen(text));
    free(text);
}

static void assert_each_once(struct client *client, const char *before, const char *after)
{
    struct bytes seen = client_transcript(client);

    for (int i = 0; i < CROWD; i++) {
        char *text = text_of("%s%02d%s%02d\r\n", before, i, after, i);
        const char *first = strstr(seen.data, text);

        if (!first || strstr(first + 1, text))
            fail_because("%s came %s", text, first ? "twice" : "never");
        free(text);
    }
}

static void a_hundred_callers_sign_up_post_and_chat_at_once(void **state)
{
    struct client *sysop = open_board(*state), *crowd[CROWD];

    for (int i = 0; i < CROWD; i++)
        crowd[i] = client_connect(*state);
    for (int i = 0; i < CROWD; i++)
        send_text(crowd[i],
                  text_of("NEW\rC%02d\rsecret1\rsecret1\r\rM1\rPTopic %02d\rBody %02d\r", i, i, i));
    for (int i = 0; i < CROWD; i++)
        client_expect(crowd[i], " 2: ");
    for (int i = 0; i < CROWD; i++)
        send_text(crowd[i], text_of("/S\rQC"));
    for (int i = 0; i < CROWD; i++)
        client_expect(crowd[i], "has joined");
    for (int i = 0; i < CROWD; i++)
        send_text(crowd[i], text_of("Said %02d\r", i));
    for (int i = 0; i < CROWD; i++) {
        for (int heard = 0; heard < CROWD; heard++)
            client_expect_pattern(crowd[i], "<C..> Said ..\r\n");
        assert_each_once(crowd[i], "<C", "> Said ");
    }
    for (int i = 0; i <= CROWD; i++)
        send_text(sysop, text_of("N"));
    client_expect(sysop, "General #100 of 100");
    client_expect(sysop, "No more new messages");
    assert_each_once(sysop, "Subject: Topic ", "\r\n\r\nBody ");
    for (int i = 0; i < CROWD; i++)
        client_hang_up(crowd[i]);
    client_hang_up(sysop);
}

static void a_full_board_loses_only_its_oldest_message(void **state)
{
    struct client *sysop = open_board(*state);

    client_type(sysop, "M1");
    for (int number = 1; number <= BOARD_SIZE + 1; number++) {
        send_text(sysop, text_of("PTopic %d\rx\r/S\r", number));
        client_expect(sysop, "Posted");
    }
    send_text(sysop, text_of("QM1\rLQ1\r"));
    client_expect(sysop, " 1000 in all");
    client_expect(sysop, "General #2 of 1001");
    client_expect(sysop, "Subject: Topic 2\r");
    client_hang_up(sysop);
}

static void a_door_built_by_the_kit_knows_its_caller(void **state)
{
    struct daemon *daemon = *state;
    struct client *sysop = open_board(daemon);
    const char *door = "door 2 = Hello | HELLO\n";
    char *script = build_path("turbod-door"), *source = text_of("%s/hello.c", daemon->folder);
    char *program = text_of("%s/A/1/HELLO.COM", daemon->drives);

    host_write_text(daemon->folder, "hello.c",
                    "#include \"sessions/programs/bbs/door.h\"\n"
                    "#include \"sessions/programs/lib/console.h\"\n"
                    "static struct node caller;\n"
                    "int main(void) {\n"
                    "    if (door_caller(&caller))\n"
                    "        print(\"Hi %s at level %u\\n\", caller.name, caller.level);\n"
                    "    return 0;\n"
                    "}\n");
    host_append(daemon->drives, "A/1/BBS.CFG", door, strlen(door));

    struct outcome built = program_capture(WORDS(script, program, source), NULL);
    struct client *ann = client_connect(daemon);

    assert_int_equal(built.code, 0);
    client_type(ann, "NEW\rAnn\rsecret1\rsecret1\r\rD2");
    client_expect(ann, "Hi Ann at level 3");
    client_expect(ann, "Main (");
    client_hang_up(ann);
    client_hang_up(sysop);
    outcome_free(&built);
    free(script);
    free(source);
    free(program);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        DAEMON_TEST(a_hundred_callers_sign_up_post_and_chat_at_once),
        DAEMON_TEST(a_full_board_loses_only_its_oldest_message),
        DAEMON_TEST(a_door_built_by_the_kit_knows_its_caller),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
