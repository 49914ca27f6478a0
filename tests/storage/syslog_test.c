#include "storage/base/alloc.h"
#include "storage/syslog.h"
#include "tests/storage/store.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

static struct syslog_query ask(struct store *store, struct syslog_filter filter)
{
    struct syslog_query query = {.filter = filter};
    struct receipt receipt;

    syslog_read(store->database, &query, receipt_start(&receipt));
    assert_int_equal(receipt_wait(&receipt, &store->queue), 0);
    return query;
}

static void an_entry_comes_back_whole_but_only_printable(void **state)
{
    struct store *store = *state;
    time_t start = time(NULL);

    syslog_add(store->database, &(struct syslog_entry){.event = "logon",
                                                       .account = "O'HARA",
                                                       .user = -1,
                                                       .privileged = true,
                                                       .slave = 300,
                                                       .address = "2001:db8::1",
                                                       .detail = "\x1b[2J\n\xff"});
    struct syslog_query query = ask(store, (struct syslog_filter){0});

    assert_int_equal(query.count, 1);
    assert_in_range(query.entries->time, start, time(NULL));
    assert_string_equal(query.entries->event, "logon");
    assert_string_equal(query.entries->account, "O'HARA");
    assert_int_equal(query.entries->user, -1);
    assert_true(query.entries->privileged);
    assert_int_equal(query.entries->slave, 300);
    assert_string_equal(query.entries->address, "2001:db8::1");
    assert_string_equal(query.entries->detail, "?[2J??");
    free(query.entries);
}

static void filters_and_limits_select_entries_oldest_first(void **state)
{
    static const struct syslog_entry entries[] = {
        {.time = 10, .event = "logon", .account = "ANN", .address = "x"},
        {.time = 20, .event = "logon", .account = "BOB", .address = "y"},
        {.time = 30, .event = "logoff", .account = "ANN", .address = "x"},
        {.time = 40, .event = "failure", .account = "BOB", .address = "x"},
    };
    static const struct {
        struct syslog_filter filter;
        const char *ids;
    } cases[] = {
        {{.event = "logon"}, "12"},
        {{.account = "ann"}, "13"},
        {{.account = "BOB", .address = "x"}, "4"},
        {{.account = "' OR 1 --"}, ""},
        {{.since = 30}, "34"},
        {{.limit = 3}, "234"},
        {{.after_id = 1, .limit = 2}, "23"},
    };
    struct store *store = *state;

    for (size_t i = 0; i < COUNT_OF(entries); i++)
        syslog_add(store->database, &entries[i]);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct syslog_query query = ask(store, cases[i].filter);

        assert_int_equal(query.count, strlen(cases[i].ids));
        for (size_t j = 0; j < query.count; j++)
            assert_int_equal(query.entries[j].id, cases[i].ids[j] - '0');
        free(query.entries);
    }
}

static void only_the_last_100000_entries_are_kept(void **state)
{
    struct store *store = *state;

    store_sql(store, "INSERT INTO syslog SELECT column1, 0, '', '', 0, 0, 0, '', ''"
                     " FROM (VALUES (1), (2), (100000))");
    syslog_add(store->database, &(struct syslog_entry){.event = "logon"});
    assert_int_equal(store_flush(store), 0);
    assert_int_equal(store_sql(store, "SELECT min(id) FROM syslog"), 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        STORE_TEST(an_entry_comes_back_whole_but_only_printable),
        STORE_TEST(filters_and_limits_select_entries_oldest_first),
        STORE_TEST(only_the_last_100000_entries_are_kept),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
