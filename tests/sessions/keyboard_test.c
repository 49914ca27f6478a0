/* What a program gets for what a terminal sends, however that is split. */
#include "sessions/emulations.h"
#include "sessions/keyboard.h"
#include "tests/support/test.h"

#define CHECK(mode, typed, keys) CHECK_AFTER("", mode, typed, keys)
#define CHECK_AFTER(before, mode, typed, keys) check(mode, TEXT(before), TEXT(typed), TEXT(keys))
#define TEXT(literal) ((struct text){(const uint8_t *)(literal), sizeof(literal) - 1})

enum {
    MOST_KEYS = 128
};

struct text {
    const uint8_t *bytes;
    size_t count;
};

static const struct keyboard_mode cooked = {0}, raw = {.raw = true},
                                  plain = {.keys = KEYS_PLAIN, .raw = true}, utf8 = {.utf8 = true},
                                  transparent = {.transparent = true, .utf8 = true};

/* `before` is typed at the prompt. */
static void check(struct keyboard_mode mode, struct text before, struct text typed,
                  struct text expected)
{
    for (size_t split = 0; split <= typed.count; split++) {
        struct keyboard keyboard = {0};
        uint8_t keys[MOST_KEYS];

        keyboard_translate(&keyboard, cooked, before.bytes, before.count, keys);

        size_t count = keyboard_translate(&keyboard, mode, typed.bytes, split, keys);

        count += keyboard_translate(&keyboard, mode, typed.bytes + split, typed.count - split,
                                    keys + count);
        count += keyboard_release(&keyboard, keys + count);
        assert_int_equal(count, expected.count);
        assert_memory_equal(keys, expected.bytes, count);
    }
}

static void each_line_end_is_one_return(void **state)
{
    (void)state;
    CHECK(cooked, "a\r\nb\r\0c\rd\r\r\n\0", "a\rb\rc\rd\r\r\0");
    CHECK(cooked, "a\nb\n\n", "a\rb\r\r");
}

static void a_line_feed_is_control_j_once_enter_has_been_a_return(void **state)
{
    (void)state;
    CHECK_AFTER("WS\r\0", raw, "\nH\r\n\n", "\nH\r\n");
}

static void editing_keys_become_wordstars(void **state)
{
    (void)state;
    CHECK(raw, CSI "A" CSI "B" CSI "C" CSI "D" ESC "OA" ESC "OD", "\5\30\4\23\5\23");
    CHECK(raw, CSI "H" CSI "4~" CSI "5~" CSI "6~" CSI "2~" CSI "3~", "\21S\21D\22\3\26\7");
    CHECK(raw, CSI "1;5C" CSI "1;5D" CSI "1;5H", "\6\1\21R");
}

static void left_and_page_down_do_not_spell_an_abort(void **state)
{
    (void)state;
    CHECK(raw, CSI "D" CSI "6~", "\23\0\3");
}

static void keys_leave_nothing_on_a_command_line(void **state)
{
    (void)state;
    CHECK(cooked,
          "D" CSI "D" CSI "A"
          "I" CSI "6~" CSI "15;2~" ESC "OPR",
          "DIR");
}

static void what_is_no_key_arrives_as_it_came(void **state)
{
    (void)state;
    CHECK(raw, ESC, ESC);
    CHECK(raw, ESC ESC "x" ESC "\r" CSI "\3" ESC CSI "A", ESC ESC "x" ESC "\r" CSI "\3" ESC "\5");
    CHECK(cooked, CSI "24;80R" CSI "?1;2c", CSI "24;80R" CSI "?1;2c");
    CHECK(raw, CSI "?64;1;2;6;9;15;18c", CSI "?64;1;2;6;9;15;18c");
    CHECK(plain, CSI "A" CSI "3~", CSI "A" CSI "3~");
}

static void utf8_becomes_cp437_for_a_program_that_shows_it(void **state)
{
    (void)state;
    CHECK(utf8, "é╬€😀\xc3x\x80", "\x82\xce??\xc3x\x80");
    CHECK(cooked, "é", "é");
}

static void a_transparent_line_swallows_only_the_end_of_the_command(void **state)
{
    (void)state;
    CHECK_AFTER("X\r", transparent, "\n\n\r\n\r\0" CSI "Aé", "\n\r\n\r\0" CSI "Aé");
    CHECK_AFTER("ID\r\0X\r", transparent, "\0\0", "\0");
    CHECK_AFTER("ID\rX\r", transparent, "\0\n", "\0\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_line_end_is_one_return),
        cmocka_unit_test(a_line_feed_is_control_j_once_enter_has_been_a_return),
        cmocka_unit_test(editing_keys_become_wordstars),
        cmocka_unit_test(left_and_page_down_do_not_spell_an_abort),
        cmocka_unit_test(keys_leave_nothing_on_a_command_line),
        cmocka_unit_test(what_is_no_key_arrives_as_it_came),
        cmocka_unit_test(utf8_becomes_cp437_for_a_program_that_shows_it),
        cmocka_unit_test(a_transparent_line_swallows_only_the_end_of_the_command),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
