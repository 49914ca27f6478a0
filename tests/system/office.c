#include "tests/system/office.h"

#include <stdlib.h>

#include "tests/support/files.h"
#include "tests/system/guests/ledger.h"

static void install(const struct daemon *daemon, const char *name, const char *built)
{
    char *path = build_path(built);

    host_copy_in(daemon->drives, name, path);
    free(path);
}

int office_setup(void **state)
{
    static const struct ledger_page empty[LEDGER_PAGES];
    struct daemon *daemon = daemon_make();

    install(daemon, "A/5/TELLER.COM", "tests/system/guests/teller.com");
    install(daemon, "A/5/STUCK.COM", "tests/system/guests/stuck.com");
    host_write(daemon->drives, LEDGER_PATH, empty, sizeof empty);
    *state = daemon;
    return 0;
}

struct client *office_get_stuck(struct daemon *daemon, const char *way, int record)
{
    struct client *client = client_log_on(daemon, "ALICE");
    char *command = text_of("STUCK %s %d", way, record);

    client_type(client, command);
    client_expect(client, "holding");
    free(command);
    return client;
}

static void await_empty_list(struct daemon *daemon, const char *command)
{
    struct deadline deadline = deadline_start();
    bool is_empty;

    do {
        struct outcome list = daemon_run(daemon, "turboctl", WORDS("--json", command), NULL);

        is_empty = list.code == 0 && bytes_match(list.output, "^\\[\\s*]") >= 0;
        if (!is_empty && !deadline_pause(deadline))
            fail_because("turboctl %s still lists:\n%s%s", command, list.output.data,
                         list.errors.data);
        outcome_free(&list);
    } while (!is_empty);
}

void office_await_empty(struct daemon *daemon)
{
    await_empty_list(daemon, "who");
    await_empty_list(daemon, "locks");
}
