/* What a program's output looks like on an xterm, however it is split. */
#include "sessions/terminal.h"
#include "storage/base/alloc.h"
#include "tests/sessions/display.h"
#include "tests/support/test.h"

#include <string.h>

#define GRID "abcd\r\nefgh\r\nijkl"
#define ADM_AT_F GRID ESC "=!!"
#define VT52_AT_F GRID ESC "Y!!"
#define BOX "\xc9\xcd\xbb"

enum {
    ROWS = 24,
    COLUMNS = 80,
};

static const struct picture {
    enum emulation emulation;
    const char *written, *shown;
} pictures[] = {
    /* clang-format off */
    {EMULATION_ADM3A, ADM_AT_F "*", "abcd|e*gh|ijkl"},
    {EMULATION_ADM3A, ADM_AT_F "\v*", "a*cd|efgh|ijkl"},
    {EMULATION_ADM3A, ADM_AT_F "\f*", "abcd|ef*h|ijkl"},
    {EMULATION_ADM3A, ADM_AT_F "\r\f*", "abcd|e*gh|ijkl"},
    {EMULATION_ADM3A, ADM_AT_F "\b\n*", "abcd|efgh|*jkl"},
    {EMULATION_ADM3A, GRID "\x1e*", "*bcd|efgh|ijkl"},
    {EMULATION_ADM3A, GRID "\x1a*", "*"},
    {EMULATION_ADM3A, GRID "\r\f*", "*"},
    {EMULATION_ADM3A, GRID ESC "c\x0e*", "abcd|efgh|ijkl*"},
    {EMULATION_ADM3A, GRID "\x9b\xbd\xa1\xa1\xaa", "abcd|e*gh|ijkl"},
    {EMULATION_ADM3A, GRID ESC "=\x01\x1b*", "*bcd|efgh|ijkl"},
    {EMULATION_KAYPRO, ADM_AT_F "\x18", "abcd|e|ijkl"},
    {EMULATION_KAYPRO, ADM_AT_F "\x17", "abcd|e"},
    {EMULATION_KAYPRO, ADM_AT_F ESC "E", "abcd||efgh|ijkl"},
    {EMULATION_KAYPRO, ADM_AT_F ESC "R", "abcd|ijkl"},
    {EMULATION_KAYPRO, ADM_AT_F ESC "B6\x1e" ESC "C6*", "abcd|e*gh|ijkl"},
    {EMULATION_KAYPRO, "a" ESC "L1234" ESC "*12" ESC "B9b", "ab"},
    {EMULATION_TELEVIDEO, GRID ESC "*x", "x"},
    {EMULATION_TELEVIDEO, ADM_AT_F ESC "T", "abcd|e|ijkl"},
    {EMULATION_TELEVIDEO, ADM_AT_F ESC "Y", "abcd|e"},
    {EMULATION_TELEVIDEO, ADM_AT_F ESC "E*", "abcd|*|efgh|ijkl"},
    {EMULATION_TELEVIDEO, ADM_AT_F ESC "R*", "abcd|*jkl"},
    {EMULATION_TELEVIDEO, ADM_AT_F ESC "Q", "abcd|e fgh|ijkl"},
    {EMULATION_TELEVIDEO, ADM_AT_F ESC "W", "abcd|egh|ijkl"},
    {EMULATION_TELEVIDEO, ADM_AT_F "\x16*", "abcd|efgh|i*kl"},
    {EMULATION_TELEVIDEO, ADM_AT_F ESC "q*" ESC "r+", "abcd|e*+gh|ijkl"},
    {EMULATION_TELEVIDEO, "a" ESC "fstatus\r" ESC ".0b\x1f" "c", "ab|c"},
    {EMULATION_VT52, VT52_AT_F ESC "A1" ESC "B2" ESC "D" ESC "D3", "a1cd|e32h|ijkl"},
    {EMULATION_VT52, GRID ESC "H" ESC "C*", "a*cd|efgh|ijkl"},
    {EMULATION_VT52, VT52_AT_F ESC "K", "abcd|e|ijkl"},
    {EMULATION_VT52, VT52_AT_F ESC "J", "abcd|e"},
    {EMULATION_VT52, GRID ESC "H" ESC "I*", "*|abcd|efgh|ijkl"},
    {EMULATION_H19, GRID ESC "E*", "*"},
    {EMULATION_H19, VT52_AT_F ESC "L*", "abcd|*|efgh|ijkl"},
    {EMULATION_H19, VT52_AT_F ESC "M*", "abcd|*jkl"},
    {EMULATION_H19, VT52_AT_F ESC "N", "abcd|egh|ijkl"},
    {EMULATION_H19, VT52_AT_F ESC "l", "abcd||ijkl"},
    {EMULATION_H19, VT52_AT_F ESC "o", "abcd|  gh|ijkl"},
    {EMULATION_H19, VT52_AT_F ESC "b", "|  gh|ijkl"},
    {EMULATION_H19, VT52_AT_F ESC "@*" ESC "O+", "abcd|e*+gh|ijkl"},
    {EMULATION_H19, VT52_AT_F ESC "j" ESC "H" ESC "x1" ESC "k*", "abcd|e*gh|ijkl"},
    {EMULATION_H19, GRID CSI "2;2H*", "abcd|e*gh|ijkl"},
    {EMULATION_ANSI, GRID CSI "2;2H" CSI "K" BOX, "abcd|e╔═╗|ijkl"},
    {EMULATION_ANSI, GRID "\f*", "*"},
    {EMULATION_ANSI, "a" ESC "Eb\x1a\x9b", "a|b¢"},
    {EMULATION_AUTO, ADM_AT_F "\x18*" CSI "3;3H+", "abcd|e*|ij+l"},
    {EMULATION_AUTO, ADM_AT_F ESC "E" ESC ")" "*" ESC "(+", "abcd| *+|efgh|ijkl"},
    {EMULATION_AUTO, ADM_AT_F ESC "T", "abcd|e|ijkl"},
    {EMULATION_AUTO, GRID "\r\f*", "*"},
    {EMULATION_AUTO, GRID "\b\b\f*", "abcd|efgh|ijk*"},
    {EMULATION_AUTO, GRID CSI "m\f*", "*"},
    {EMULATION_AUTO, CSI "m" ESC "=" ESC "(0q" ESC "(Bq" ESC "Ea", "─q|a"},
    {EMULATION_AUTO, "a" ESC "7" "\r\nb" ESC "8c", "ac|b"},
    {EMULATION_AUTO, "wor\xe4" CSI "1m" CSI "31;33H" CSI "1;5H\xf3", "words"},
    {EMULATION_AUTO, CSI "1;33m" BOX, "╔═╗"},
    {EMULATION_AUTO, CSI "44;1m" BOX, "╔═╗"},
    /* clang-format on */
};

static void to_display(void *display, const uint8_t *bytes, size_t count)
{
    vterm_input_write(display, (const char *)bytes, count);
}

static void to_bytes(void *output, const uint8_t *bytes, size_t count)
{
    bytes_append(output, bytes, count);
}

/* The first piece has `first` bytes, and each later one has `step`. */
static VTerm *draw(enum emulation emulation, const char *text, size_t first, size_t step)
{
    struct terminal terminal = {.settings.emulation = emulation};
    VTerm *display = display_new(ROWS, COLUMNS);

    terminal_set_type(&terminal, "xterm");
    for (size_t size = first; *text; text += size, size = step) {
        size = strnlen(text, size);
        terminal_output(&terminal, (const uint8_t *)text, size, to_display, display);
    }
    return display;
}

static void check_picture(const struct picture *picture, size_t first, size_t step)
{
    VTerm *display = draw(picture->emulation, picture->written, first, step);
    struct bytes text = display_text(display);

    if (strcmp(text.data, picture->shown) != 0)
        fail_because("picture %td, split at %zu, is %s and not %s", picture - pictures, first,
                     text.data, picture->shown);
    bytes_free(&text);
    vterm_free(display);
}

static void each_code_draws_its_picture_however_it_is_split(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(pictures); i++) {
        size_t length = strlen(pictures[i].written);

        for (size_t split = 0; split < length; split++)
            check_picture(&pictures[i], split, length);
        check_picture(&pictures[i], 1, 1);
    }
}

static void reverse_video_begins_and_ends(void **state)
{
    static const struct picture reversed[] = {
        {EMULATION_AUTO, .written = "a" ESC "B0b" ESC "C0c"},
        {EMULATION_KAYPRO, .written = "a" ESC "B0b" ESC "C0c"},
        {EMULATION_TELEVIDEO, .written = "a" ESC "G4b" ESC "G0c"},
        {EMULATION_H19, .written = "a" ESC "pb" ESC "qc"},
    };

    (void)state;
    for (size_t i = 0; i < COUNT_OF(reversed); i++) {
        VTerm *display = draw(reversed[i].emulation, reversed[i].written, 1, 1);

        for (int column = 0; column < 3; column++)
            assert_int_equal(display_attributes(display, 0, column).reverse, column == 1);
        vterm_free(display);
    }
}

static void check_output(struct terminal *terminal, const char *written, const char *expected)
{
    struct bytes output = {0};

    bytes_append(&output, "", 0);
    terminal_output(terminal, (const uint8_t *)written, strlen(written), to_bytes, &output);
    assert_string_equal(output.data, expected);
    bytes_free(&output);
}

static void the_terminal_type_chooses_the_characters(void **state)
{
    static const char *const cases[][2] = {
        {"XTERM-256COLOR", "╔═╗"}, {"tmux", "╔═╗"},  {"ANSI", BOX},
        {"syncterm", BOX},         {"VT100", "+=+"}, {"", "+=+"},
    };

    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct terminal terminal = {.settings.emulation = EMULATION_ANSI};

        terminal_set_type(&terminal, cases[i][0]);
        check_output(&terminal, BOX, cases[i][1]);
    }
}

static void a_chosen_character_set_outranks_the_guess_and_keeps_bit_7(void **state)
{
    struct terminal terminal = {.settings.characters = CHARACTERS_CP437};

    (void)state;
    terminal_set_type(&terminal, "xterm");
    check_output(&terminal, BOX, BOX);
}

static void a_program_leaves_nothing_to_the_next(void **state)
{
    struct terminal terminal = {0};

    (void)state;
    check_output(&terminal, CSI "31m\xc9" ESC "B", CSI "31m+");
    terminal_notify(&terminal, LINE_PROGRAM_ENDED);
    check_output(&terminal, "0\xc9", "0I");
}

static void the_first_form_feed_spares_the_banner(void **state)
{
    struct terminal terminal = {0};

    (void)state;
    terminal_end_banner(&terminal);
    check_output(&terminal, "\r\n\f\r\n\f", "\r\n\r\n" CLEAR_SCREEN);
}

static void names_change_all_together_or_not_at_all(void **state)
{
    struct terminal terminal = {0};
    struct terminal_names saved = {0}, good = {"H19", "cp437", ""}, bad = {"vt52", "", "emacs"};

    (void)state;
    terminal_set_type(&terminal, "xterm");
    assert_true(terminal_exchange_names(&terminal, &saved));
    assert_string_equal(saved.characters, "auto/utf8");
    assert_true(terminal_exchange_names(&terminal, &good));
    assert_string_equal(good.keys, "wordstar");
    assert_false(terminal_exchange_names(&terminal, &bad));
    assert_string_equal(bad.emulation, "h19");
    assert_string_equal(bad.characters, "cp437");
    assert_true(terminal_exchange_names(&terminal, &saved));
    assert_memory_equal(&terminal.settings, &(struct terminal_settings){0},
                        sizeof terminal.settings);
}

/* The sanitizers are the judges of what it does to memory. */
static void text_returns_after_any_pair_of_escaped_bytes(void **state)
{
    (void)state;
    for (int emulation = 0; emulation_names[emulation]; emulation++) {
        for (unsigned first = 0; first <= UINT8_MAX; first++) {
            struct terminal terminal = {.settings = {emulation, CHARACTERS_UTF8, KEYS_PLAIN}};
            struct bytes written = {0}, output = {0};

            for (unsigned second = 0; second <= UINT8_MAX; second++)
                bytes_append(&written, (uint8_t[]){ESCAPE, first, second}, 3);
            bytes_append(&written, "\r\r\r\rend", strlen("\r\r\r\rend"));
            terminal_output(&terminal, (uint8_t *)written.data, written.size, to_bytes, &output);
            assert_string_equal(output.data + output.size - strlen("end"), "end");
            bytes_free(&written);
            bytes_free(&output);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_code_draws_its_picture_however_it_is_split),
        cmocka_unit_test(reverse_video_begins_and_ends),
        cmocka_unit_test(the_terminal_type_chooses_the_characters),
        cmocka_unit_test(a_chosen_character_set_outranks_the_guess_and_keeps_bit_7),
        cmocka_unit_test(a_program_leaves_nothing_to_the_next),
        cmocka_unit_test(the_first_form_feed_spares_the_banner),
        cmocka_unit_test(names_change_all_together_or_not_at_all),
        cmocka_unit_test(text_returns_after_any_pair_of_escaped_bytes),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
