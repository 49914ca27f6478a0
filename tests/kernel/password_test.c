#include "kernel/password.h"
#include "tests/support/test.h"

#include <string.h>

static void a_plain_password_matches_in_any_case_but_only_whole(void **state)
{
    (void)state;
    assert_true(password_matches("Secret", "sECRET"));
    assert_true(password_matches("$money$", "$MONEY$"));
    assert_false(password_matches("SECRE", "SECRET"));
    assert_false(password_matches("SECRETS", "SECRET"));
    assert_false(password_matches("", "SECRET"));
}

static void a_hash_is_salted_and_matches_exactly(void **state)
{
    char hash[PASSWORD_HASH_SIZE], again[PASSWORD_HASH_SIZE];

    (void)state;
    assert_true(password_hash("Secret, 2", hash));
    assert_true(password_hash("Secret, 2", again));
    assert_string_not_equal(hash, again);
    assert_true(password_is_hash(hash) && password_hash_usable(hash));
    assert_true(password_matches("Secret, 2", hash));
    assert_false(password_matches("SECRET, 2", hash));
    assert_false(password_matches(hash, hash));
}

static void a_hash_made_by_openssl_passwd_matches(void **state)
{
    (void)state;
    assert_true(
        password_matches("Secret", "$5$pepper$m7De3nan1WwinHHdJm5KKXdb4wM54Mepc/nbhIDwjE6"));
}

static void a_password_is_up_to_55_printable_characters(void **state)
{
    char password[PASSWORD_SIZE + 1] = "";

    (void)state;
    assert_false(password_valid(password));
    memset(password, 'x', 55);
    assert_true(password_valid(password));
    password[55] = 'x';
    assert_false(password_valid(password));
    assert_false(password_valid("tab\t"));
    assert_false(password_valid("caf\xc3\xa9"));
}

static void random_passwords_are_valid_and_differ(void **state)
{
    char one[PASSWORD_SIZE], other[PASSWORD_SIZE];

    (void)state;
    assert_true(password_random(one) && password_random(other));
    assert_true(password_valid(one));
    assert_true(strlen(one) >= 12);
    assert_string_not_equal(one, other);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_plain_password_matches_in_any_case_but_only_whole),
        cmocka_unit_test(a_hash_is_salted_and_matches_exactly),
        cmocka_unit_test(a_hash_made_by_openssl_passwd_matches),
        cmocka_unit_test(a_password_is_up_to_55_printable_characters),
        cmocka_unit_test(random_passwords_are_valid_and_differ),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
