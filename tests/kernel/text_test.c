#include "kernel/text.h"
#include "tests/support/test.h"

static void check_decoding(const char *bytes, size_t size, const char *expected)
{
    struct text_decoder decoder = {0};
    char text[64] = "", *out = text;

    for (size_t i = 0; i < size; i++) {
        int character = text_decode(&decoder, (uint8_t)bytes[i]);

        if (character >= 0)
            *out++ = (char)character;
    }
    assert_string_equal(text, expected);
}

#define assert_decodes(bytes, expected) check_decoding(bytes, sizeof(bytes) - 1, expected)

static void each_kind_of_line_end_is_one_newline(void **state)
{
    (void)state;
    assert_decodes("x\r\ny\nz\r\r\n\n", "x\ny\nz\n\n\n");
}

static void only_a_byte_order_mark_is_dropped(void **state)
{
    (void)state;
    assert_decodes("\xef\xbb\xbfx\xc3\xa9", "x\xc3\xa9");
    assert_decodes("x\xbb\xbf\xff", "x\xbb\xbf\xff");
}

static void utf16_is_understood_with_or_without_its_mark(void **state)
{
    (void)state;
    assert_decodes("\xff\xfex\0\r\0\n\0y\0", "x\ny");
    assert_decodes("\xfe\xff\0x\0\r\0\n\0y", "x\ny");
    assert_decodes("x\0\r\0\n\0y\0", "x\ny");
    assert_decodes("\r\0\n\0y\0", "\ny");
    assert_decodes("\0x\0\r\0\n\0y", "x\ny");
}

static void half_a_utf16_unit_is_no_control_character(void **state)
{
    (void)state;
    assert_decodes("\xff\xfe\r\x01\x1a\x04x\0", "\xff\xffx");
}

static void the_text_ends_for_good_at_ctrl_z(void **state)
{
    struct text_decoder decoder = {0};

    (void)state;
    assert_int_equal(text_decode(&decoder, 0x1a), TEXT_END);
    assert_int_equal(text_decode(&decoder, 'x'), TEXT_END);
    assert_decodes("\xff\xfex\0\x1a\0y\0", "x");
    assert_decodes("\xfe\xff\0x\x1a\x1a\0y", "x");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_kind_of_line_end_is_one_newline),
        cmocka_unit_test(only_a_byte_order_mark_is_dropped),
        cmocka_unit_test(utf16_is_understood_with_or_without_its_mark),
        cmocka_unit_test(half_a_utf16_unit_is_no_control_character),
        cmocka_unit_test(the_text_ends_for_good_at_ctrl_z),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
