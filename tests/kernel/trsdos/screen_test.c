/* The screen and the keyboard, on an xterm. */
#include "tests/kernel/trsdos/model2.h"

#define DOWN_22 "||||||||||||||||||||||"

static void draw(struct model2 *model, unsigned row, unsigned column, const char *text)
{
    OK(model, VDGRAF, .bc = PAIR(row, column), .de = IN_B(strlen(text)),
       .hl = lay_text(model, text));
}

static void assert_cursor(struct model2 *model, int row, int column)
{
    VTermPos shown;

    assert_int_equal(SVC(model, VDREAD).bc, PAIR(row, column));
    vterm_state_get_cursorpos(vterm_obtain_state(model->display), &shown);
    assert_int_equal(PAIR(shown.row, shown.col), PAIR(row, column));
}

static void scroll_mode_obeys_its_codes(void **state)
{
    struct model2 *model = *state;

    OK(model, VDLINE, .bc = PAIR(10, '\r'), .hl = lay_text(model, "0123456789"));
    show(model, "AB\tCX\b\nD\x1c\x1cL\x1dR");
    assert_display(model, "0123456789|AB      C|        LDR");
    show(model, "\x0bup\x17");
    assert_display(model, "0123456789|up|        LDR");
    show(model, "\x14\x1d\x18");
    assert_display(model, "0");
    OK(model, VDCHAR, .bc = IN_B(0x1b));
    OK(model, VDCHAR, .bc = IN_B('Z'));
    assert_display(model, "Z");
    assert_cursor(model, 0, 1);
}

static void a_code_above_127_is_refused(void **state)
{
    struct model2 *model = *state;
    struct registers out = SVC(model, VDLINE, .bc = IN_B(4), .hl = lay_text(model, "A\x90yz"));

    assert_int_equal(error_in(out), 9);
    assert_int_equal(out.bc, PAIR(3, 0x90));
    FAILS(9, model, VDCHAR, .bc = IN_B(0x80));
    FAILS(9, model, VDGRAF, .de = IN_B(1), .hl = lay_text(model, "\xf8"));
}

static void the_last_cell_scrolls_in_scroll_mode_and_wraps_in_graphics_mode(void **state)
{
    struct model2 *model = *state;
    char *wanted = text_of("B|two" DOWN_22 "%80s", "A");

    show(model, "o\rtwo");
    draw(model, 23, 79, "AB");
    assert_display(model, wanted);
    free(wanted);
    draw(model, 23, 79, "");
    show(model, "CD");
    wanted = text_of("two" DOWN_22 "%80s|D", "C");
    assert_display(model, wanted);
    free(wanted);
}

static void protected_rows_do_not_scroll(void **state)
{
    struct model2 *model = *state;

    show(model, "head\rgone\rkept");
    OK(model, SCROLL, .bc = IN_B(1));
    draw(model, 23, 0, "last");
    show(model, "\rnew\x14K");
    assert_display(model, "head|Kept|||||||||||||||||||||last|new");
    FAILS(3, model, SCROLL, .bc = IN_B(23));
}

static void graphics_codes_move_and_wrap(void **state)
{
    struct model2 *model = *state;

    draw(model, 35, 82, "");
    assert_cursor(model, 11, 2);
    draw(model, 23, 3,
         "\xff"
         "A\xfd"
         "B\xff\xfc"
         "C\xfb"
         "H\xfe");
    assert_display(model, "H  A B|     C");
    assert_cursor(model, 23, 1);
}

static void reverse_shows_and_reads_back(void **state)
{
    struct model2 *model = *state;

    draw(model, 0, 0,
         "a\xfa"
         "b");
    show(model, "c\x1a"
                "d\x19"
                "e");
    OK(model, VDREAD, .bc = PAIR(23, 79), .de = IN_B(6), .hl = AREA);
    assert_text_at(model, AREA,
                   " a\xe2"
                   "c\xe4"
                   "e");
    for (int column = 0; column < 5; column++)
        assert_int_equal(display_attributes(model->display, 0, column).reverse, column % 2);
    OK(model, VDINIT, .bc = PAIR(1, 0));
    assert_true(display_attributes(model->display, 23, 79).reverse);
    OK(model, INITIO);
    assert_false(display_attributes(model->display, 23, 79).reverse);
}

static void forty_columns_are_twice_as_wide(void **state)
{
    struct model2 *model = *state;
    char *wanted = text_of("%79s|B C", "A");

    OK(model, VDINIT, .bc = PAIR(0, 1));
    draw(model, 0, 79, "ABC");
    assert_display(model, wanted);
    free(wanted);
    show(model, "\x1e"
                "AB");
    assert_display(model, "AB");
}

static void the_cursor_hides_and_sound_is_the_bell(void **state)
{
    struct model2 *model = *state;

    OK(model, CURSOR, .bc = IN_B(0));
    expect(model->caller, "\033[?25l");
    OK(model, CURSOR, .bc = IN_B(1));
    expect(model->caller, "\033[?25h");
    OK(model, SOUND, .hl = 30);
    expect(model->caller, "\a");
}

static void vidram_copies_a_screenful_each_way(void **state)
{
    struct model2 *model = *state;

    show(model, "\rrow");
    OK(model, VIDRAM, .bc = IN_B(1), .hl = AREA);
    assert_text_at(model, AREA + 80, "row ");
    *at(model, AREA + 1) = 'X';
    OK(model, VIDRAM, .hl = AREA);
    assert_display(model, " X|row");
    assert_cursor(model, 1, 3);
    FAILS(3, model, VIDRAM, .hl = 0xef00);
}

static void port_ff_maps_video_memory_over_ram(void **state)
{
    struct model2 *model = *state;

    show(model, "Q");
    *at(model, 0xf850) = 7;
    run_code(model, BYTES(LD_A(0x80), OUT, 0xff, LOAD_A(0xf800), STORE_A(0xf850), RET));
    assert_display(model, "Q|Q");
    run_code(model, BYTES(IN, 0xff, STORE_A(MARK), LD_A(0), OUT, 0xff, LOAD_A(0xf850),
                          STORE_A(MARK + 1), RET));
    assert_text_at(model, MARK, "\x80\x07");
}

static void assert_keys(struct model2 *model, const char *keys)
{
    for (; *keys; keys++)
        assert_int_equal(SVC(model, KBCHAR).bc, IN_B(*keys));
    struct registers out = SVC(model, KBCHAR, .bc = IN_B('?'));
    assert_int_equal(error_in(out), 2);
    assert_int_equal(out.bc, IN_B('?'));
}

static void keys_wait_in_order_until_kbinit(void **state)
{
    struct model2 *model = *state;

    type(model->caller, "a\033[D\033OA\177\033OP" CTRL_S "\033");
    OK(model, KBPUT, .bc = IN_B('p'));
    assert_keys(model, "a\x1c\x1e\b\x01\x13\x1bp");
    for (int i = 0; i < 80; i++)
        OK(model, KBPUT, .bc = IN_B('x'));
    assert_false(SVC(model, KBPUT, .bc = IN_B('x')).f & ZERO);
    type(model->caller, "more");
    OK(model, KBINIT);
    assert_keys(model, "");
}

static void kbline_shows_its_field_and_edits(void **state)
{
    struct model2 *model = *state;

    BEGIN(model, KBLINE, .bc = IN_B(8), .hl = AREA);
    type(model->caller, "junk\033");
    assert_true(svc_waits(model));
    assert_display(model, "........");
    type(model->caller, "abcd\b\x1c\x1cX\x1d\x05");
    await_display(model, "aXc+....");
    type(model->caller, "\r");
    assert_int_equal(svc_finish(model).bc, PAIR(5, '\r'));
    assert_text_at(model, AREA, "aXc\x05\r...");
    assert_display(model, "aXc+");
    assert_cursor(model, 1, 0);
}

static void vidkey_prompts_and_ends_when_the_field_is_full(void **state)
{
    struct model2 *model = *state;

    type(model->caller, "abcd\x17\r");
    assert_int_equal(
        SVC(model, VIDKEY, .bc = PAIR(2, 3), .de = AREA, .hl = lay_text(model, "? ")).bc, IN_B(3));
    assert_display(model, "? abc");
    assert_int_equal(SVC(model, KBLINE, .bc = IN_B(4), .hl = AREA).bc, PAIR(2, '\r'));
    assert_text_at(model, AREA, "d\r  ");
}

static void press_hold(struct model2 *model)
{
    slave_receive(model->caller->slave, BYTES(0));
}

static void hold_pauses_until_it_is_pressed_again(void **state)
{
    struct model2 *model = *state;

    assert_false(SVC(model, HLDKEY, .bc = IN_B(2)).f & ZERO);
    press_hold(model);
    assert_int_equal(SVC(model, KBCHAR, .bc = IN_B('?')).bc, 0);
    OK(model, HLDKEY, .bc = IN_B(1));
    OK(model, HLDKEY, .bc = IN_B(2));
    OK(model, KBPUT, .bc = IN_B(0));
    press_hold(model);
    BEGIN(model, HLDKEY, .bc = IN_B(2));
    assert_true(svc_waits(model));
    type(model->caller, "k");
    assert_true(svc_waits(model));
    press_hold(model);
    assert_int_equal(error_in(svc_finish(model)), 0);
    assert_keys(model, "k");
}

static void break_calls_its_routine_and_the_line_goes_on(void **state)
{
    struct model2 *model = *state;

    POKE(model->caller, CODE, PUSH_HL, INCREMENT(MARK), POP_HL, RET);
    OK(model, SETBRK, .hl = CODE);
    FAILS(3, model, SETBRK, .hl = CODE + 1);
    BEGIN(model, VIDKEY, .bc = PAIR(1, 5), .de = AREA, .hl = lay_text(model, ">"));
    type(model->caller, "ab");
    await_display(model, ">ab...");
    type(model->caller, CTRL_C "c\r");
    assert_int_equal(svc_finish(model).bc, PAIR(4, '\r'));
    assert_display(model, ">abc");
    OK(model, KBPUT, .bc = IN_B(3));
    assert_int_equal(word_at(model->caller, MARK), 2);
    assert_int_equal(SVC(model, SETBRK).hl, CODE);
    type(model->caller, CTRL_C);
    await_display(model, READY);
}

static void attention_aborts_a_program_that_keeps_break(void **state)
{
    struct model2 *model = *state;

    POKE(model->caller, CODE, RET);
    OK(model, SETBRK, .hl = CODE);
    type(model->caller, CTRL_S CTRL_C);
    await_display(model, "5B}");
}

static void the_timer_interrupts_a_wait_for_the_keyboard(void **state)
{
    struct model2 *model = *state;

    POKE(model->caller, CODE, PUSH_HL, INCREMENT(MARK), POP_HL, RET);
    OK(model, TIMER, .bc = 1000, .hl = CODE);
    OK(model, TIMER, .bc = 1);
    BEGIN(model, KBLINE, .bc = IN_B(1), .hl = AREA);
    AWAIT(model->caller, word_at(model->caller, MARK) == 1);
    type(model->caller, "x");
    assert_int_equal(svc_finish(model).bc, IN_B(1));
    assert_int_equal(word_at(model->caller, MARK), 1);
}

static void delay_takes_at_least_its_time(void **state)
{
    struct model2 *model = *state;
    int64_t start = milliseconds();

    OK(model, DELAY, .bc = 10000);
    assert_true(milliseconds() - start >= 65);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SVC_TEST(scroll_mode_obeys_its_codes),
        SVC_TEST(a_code_above_127_is_refused),
        SVC_TEST(the_last_cell_scrolls_in_scroll_mode_and_wraps_in_graphics_mode),
        SVC_TEST(protected_rows_do_not_scroll),
        SVC_TEST(graphics_codes_move_and_wrap),
        SVC_TEST(reverse_shows_and_reads_back),
        SVC_TEST(forty_columns_are_twice_as_wide),
        SVC_TEST(the_cursor_hides_and_sound_is_the_bell),
        SVC_TEST(vidram_copies_a_screenful_each_way),
        SVC_TEST(port_ff_maps_video_memory_over_ram),
        SVC_TEST(keys_wait_in_order_until_kbinit),
        SVC_TEST(kbline_shows_its_field_and_edits),
        SVC_TEST(vidkey_prompts_and_ends_when_the_field_is_full),
        SVC_TEST(hold_pauses_until_it_is_pressed_again),
        SVC_TEST(break_calls_its_routine_and_the_line_goes_on),
        SVC_TEST(attention_aborts_a_program_that_keeps_break),
        SVC_TEST(the_timer_interrupts_a_wait_for_the_keyboard),
        SVC_TEST(delay_takes_at_least_its_time),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
