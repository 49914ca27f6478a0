/* Many callers update one file at once, under record locks. */

#include <stdlib.h>

#include "storage/base/alloc.h"
#include "tests/support/files.h"
#include "tests/system/guests/ledger.h"
#include "tests/system/office.h"

enum {
    TELLERS = 50,
    DESERTERS = 10 * LEDGER_PAGES,
};

static struct client *seat_teller(struct daemon *daemon, int number)
{
    char *id = text_of("TELLER%d", number);
    char *account = text_of("%s," TEST_PASSWORD ",5,A", id);
    char *command = text_of("TELLER %d", number);

    daemon_add_account(daemon, account);

    struct client *teller = client_log_on(daemon, id);
    client_type(teller, command);
    client_expect(teller, "ready");
    free(command);
    free(account);
    free(id);
    return teller;
}

/*
 * Each deserter locks the record before the last one's, and only then does that one hang up. The
 * tellers thus get less than one round further each time, and every hang-up falls amid their work.
 */
static void desert_in_turn(struct daemon *daemon, struct client *holder)
{
    static const char *const ways[] = {"READ", "COMPUTE", "WRITE", "DELAY", "POLL"};

    for (size_t i = 1; i <= DESERTERS; i++) {
        int record = (DESERTERS - i) % LEDGER_PAGES;
        struct client *next = office_get_stuck(daemon, ways[i % COUNT_OF(ways)], record);

        (i % 2 ? client_hang_up : client_reset)(holder);
        holder = next;
    }
    client_hang_up(holder);
}

static void check_totals(const struct daemon *daemon)
{
    struct bytes file = host_read(daemon->drives, LEDGER_PATH);
    const struct ledger_page *pages = (const struct ledger_page *)file.data;

    assert_int_equal(file.size, LEDGER_PAGES * sizeof *pages);
    for (int page = 0; page < LEDGER_PAGES; page++) {
        for (int teller = 0; teller < LEDGER_TELLERS; teller++) {
            const uint8_t *count = pages[page].updates[teller];
            int found = count[0] | count[1] << 8;
            int expected = teller < TELLERS ? UPDATES_PER_TELLER / LEDGER_PAGES : 0;

            if (found != expected)
                fail_because("record %d has %d updates by teller %d, not %d", page, found, teller,
                             expected);
        }
    }
    bytes_free(&file);
}

static void fifty_tellers_lose_no_update_while_others_hang_up_holding_locks(void **state)
{
    struct daemon *daemon = *state;
    struct client *tellers[TELLERS];

    for (int i = 0; i < TELLERS; i++)
        tellers[i] = seat_teller(daemon, i);

    struct client *holder = office_get_stuck(daemon, "READ", 0);
    for (int i = 0; i < TELLERS; i++)
        client_send(tellers[i], " ", 1);
    desert_in_turn(daemon, holder);
    for (int i = 0; i < TELLERS; i++) {
        client_expect(tellers[i], "finished");
        client_hang_up(tellers[i]);
    }
    office_await_empty(daemon);

    /* A write has reached the host when its call returns. */
    check_totals(daemon);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        OFFICE_TEST(fifty_tellers_lose_no_update_while_others_hang_up_holding_locks),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
