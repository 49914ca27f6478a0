#include "storage/base/digest.h"
#include "storage/base/table.h"
#include "tests/support/test.h"

enum {
    ITEM_COUNT = 1000
};

struct item {
    struct table_link link;
    uint32_t key;
};

static void a_table_finds_and_walks_what_it_holds(void **state)
{
    struct table table = TABLE_OF(struct item, link, key);
    struct item items[ITEM_COUNT];
    unsigned walked = 0;

    (void)state;
    assert_null(table_find(&table, &(uint32_t){0}));
    assert_null(table_next(&table, NULL));
    for (uint32_t key = 0; key < ITEM_COUNT; key++) {
        items[key].key = key;
        table_insert(&table, &items[key]);
    }
    for (struct item *item = table_next(&table, NULL), *next; item; item = next, walked++) {
        next = table_next(&table, item);
        if (item->key % 2)
            table_remove(&table, item);
    }
    assert_int_equal(walked, ITEM_COUNT);
    assert_int_equal(table.count, ITEM_COUNT / 2);
    for (uint32_t key = 0; key < ITEM_COUNT; key++)
        assert_ptr_equal(table_find(&table, &key), key % 2 ? NULL : &items[key]);
    table_clear(&table);
    assert_null(table_find(&table, &(uint32_t){0}));
}

static void the_digest_is_fnv_1a(void **state)
{
    (void)state;
    assert_int_equal(digest_of("foobar", 6), UINT64_C(0x85944171f73967e8));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_table_finds_and_walks_what_it_holds),
        cmocka_unit_test(the_digest_is_fnv_1a),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
