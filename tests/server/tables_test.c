/* Networks, and the bounds of the tables that admission keeps. */
#include "server/origins.h"
#include "sessions/bans.h"
#include "storage/base/alloc.h"
#include "tests/storage/host.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

#include <stdlib.h>

static struct cidr network(const char *text)
{
    struct cidr cidr;

    assert_true(cidr_parse(&cidr, text));
    return cidr;
}

static struct cidr numbered(uint32_t number)
{
    return cidr_of_bytes(AF_INET, &number);
}

static void a_network_is_written_in_one_way(void **state)
{
    static const char *const cases[][2] = {
        {"192.0.2.7/32", "192.0.2.7"},     {"192.0.2.255/25", "192.0.2.128/25"},
        {"1.2.3.4/0", "0.0.0.0/0"},        {"2001:DB8:ffff::1/33", "2001:db8:8000::/33"},
        {"::ffff:192.0.2.7", "192.0.2.7"}, {"::/0", "::/0"},
    };
    static const char *const bad[] = {"",           "1.2.3",       "1.2.3.4/33",
                                      "1.2.3.4/",   "::1/129",     "1.2.3.4/-1",
                                      "1.2.3.4/8x", "example.org", "1.2.3.4:23"};
    char text[CIDR_TEXT_SIZE];
    struct cidr cidr;

    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        cidr = network(cases[i][0]);
        assert_string_equal(cidr_format(&cidr, text), cases[i][1]);
    }
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        assert_false(cidr_parse(&cidr, bad[i]));
}

static bool contains(const char *whole, const char *part)
{
    struct cidr networks[] = {network(whole), network(part)};

    return cidr_contains(&networks[0], &networks[1]);
}

static void a_network_contains_only_its_own_kind(void **state)
{
    (void)state;
    assert_true(contains("10.0.0.0/9", "10.127.255.255"));
    assert_false(contains("10.0.0.0/9", "10.128.0.0"));
    assert_false(contains("10.0.0.0/9", "10.0.0.0/8"));
    assert_true(contains("::/0", "2001:db8::1"));
    assert_false(contains("::/0", "10.0.0.1"));
    assert_false(contains("0.0.0.0/0", "::1"));
}

static unsigned count_failure(struct origins *origins, struct cidr address)
{
    struct origin *origin = origins_hold(origins, &address);
    unsigned failures = ++origin->failures;

    origins_release(origins, origin);
    return failures;
}

static void only_idle_origins_are_forgotten_oldest_first(void **state)
{
    struct origins origins;
    struct cidr busy = network("2001:db8::1");

    (void)state;
    origins_init(&origins);
    origins_hold(&origins, &busy)->failures = 1;
    for (uint32_t i = 0; i <= MOST_IDLE_ORIGINS; i++)
        count_failure(&origins, numbered(i));
    assert_int_equal(origins.table.count, MOST_IDLE_ORIGINS + 1);
    assert_int_equal(count_failure(&origins, numbered(1)), 2);
    assert_int_equal(count_failure(&origins, numbered(0)), 1);
    assert_int_equal(count_failure(&origins, busy), 2);
    origins_free(&origins);
}

static void enforce_nothing(struct bans *bans, const struct ban *ban)
{
    (void)bans, (void)ban;
}

static bool ban(struct bans *bans, uint32_t number, bool automatic)
{
    return bans_add(
        bans, &(struct ban){numbered(number), {.until = BAN_FOR_EVER, .automatic = automatic}});
}

static void only_automatic_bans_give_way(void **state)
{
    char *folder = temp_folder_make(), *path = text_of("%s/turbod.db", folder);
    struct inline_queue queue;
    struct collector said;

    (void)state;
    inline_queue_init(&queue);
    collector_init(&said);

    struct bans bans = {database_open(path, &queue.queue, &said.reporter),
                        .enforce = enforce_nothing};

    assert_true(bans_load(&bans));
    for (uint32_t i = 0; i < MAX_BANS; i++)
        assert_true(ban(&bans, i, i == 1));
    assert_false(ban(&bans, 0, true));
    assert_true(ban(&bans, MAX_BANS, false));
    assert_false(ban(&bans, 1, false));
    assert_true(ban(&bans, 0, false));
    assert_int_equal(bans.count, MAX_BANS);
    inline_queue_run(&queue);
    database_close(bans.database);
    bans_free(&bans);
    free(path);
    temp_folder_remove(folder);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_network_is_written_in_one_way),
        cmocka_unit_test(a_network_contains_only_its_own_kind),
        cmocka_unit_test(only_idle_origins_are_forgotten_oldest_first),
        cmocka_unit_test(only_automatic_bans_give_way),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
