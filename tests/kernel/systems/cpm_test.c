/* What CP/M 2.2 and QP/M have in place of TurboDOS's console, devices and allocation map. */
#include "tests/kernel/systems/under.h"

#define RUB "\b \b"

enum {
    READER = 3,
    PUNCH = 4,
    DPB_BSH = 2,
    DPB_DSM = 5,
};

static void assert_edit(struct caller *caller, const char *keys, const char *line,
                        const char *shown)
{
    c_call(caller, C_PRINT_STRING, place_text(caller, "\r\n> $"));
    clear_screen(caller);
    POKE(caller, SCRATCH, 4);
    type(caller, keys);
    c_call(caller, C_READ_LINE, SCRATCH);
    assert_int_equal(*memory_at(caller, SCRATCH + 1), strlen(line));
    assert_memory_equal(memory_at(caller, SCRATCH + 2), line, strlen(line));
    assert_string_equal(screen(caller), shown);
}

static void qpm_edits_a_line_on_the_screen(void **state)
{
    struct caller *alice = agent_under(*state, ALICE, "QPM");

    assert_edit(alice, "\bab\x7f\n", "a", "ab" RUB "\r");
    assert_edit(alice, "full", "full", "full\r");
    assert_edit(alice, "a\x03\bb\r", "ab", "a^C" RUB RUB "b\r");
    assert_edit(alice, "abc\b\t\bx\r", "abx", "abc" RUB "    " RUB RUB RUB RUB "x\r");
    assert_edit(alice, "ab\x18x\r", "x", "ab" RUB RUB "x\r");
    assert_edit(alice, "ab\x15x\r", "x", "ab\r\n  x\r");
    assert_edit(alice, "ab\x12x\r", "abx", "ab\r\n  abx\r");
    assert_edit(alice, "ab\x05x\x18y\r", "y", "ab\r\nx" RUB "y\r");
}

static void cpm_edits_a_line_as_on_paper(void **state)
{
    struct caller *alice = agent_under(*state, ALICE, "CPM22");

    assert_edit(alice, "ab\x7fx\r", "ax", "abbx\r");
    assert_edit(alice, "ab\x15x\r", "x", "ab#\r\n  x\r");
    assert_edit(alice, "a\x10\x10\x12\r", "a", "a#\r\n  a\r");
}

static void control_c_at_the_start_of_a_line_ends_the_program(void **state)
{
    struct caller *alice = agent_under(*state, ALICE, "QPM");

    POKE(alice, SCRATCH, 9);
    c_begin(alice, C_READ_LINE, SCRATCH);
    type(alice, CTRL_C);
    expect(alice, "^C\r\n5B}");
}

static void control_s_pauses_until_any_key_but_only_in_that_program(void **state)
{
    struct caller *alice = agent_under(*state, ALICE, "QPM");

    type(alice, CTRL_S);
    c_begin(alice, C_OUTPUT, '!');
    assert_string_equal(screen(alice), "");
    type(alice, "x");
    call_finish(alice);
    assert_string_equal(screen(alice), "!");
    assert_int_equal(c_call(alice, C_STATUS, 0), 0);
    abort_program(alice);
    clear_screen(alice);
    type(alice, CTRL_S "x");
    assert_string_equal(screen(alice), "\a\a");
}

static void direct_io_has_no_call_that_waits(void **state)
{
    struct caller *alice = agent_under(*state, ALICE, "QPM");

    c_call(alice, C_DIRECT, 0xfd);
    assert_string_equal(screen(alice), "\xfd");
}

static void the_reader_and_the_punch_are_channel_1(void **state)
{
    struct loopback *loopback = add_loopback(*state);
    struct caller *alice = agent_under(*state, ALICE, "QPM");

    c_call(alice, PUNCH, 'p');
    assert_int_equal(loopback->byte, 'p');
    assert_int_equal(bios_call(alice, BIOS_READER, 0).a, 'p');
    bios_call(alice, BIOS_PUNCH, 'b');
    assert_int_equal(c_call(alice, READER, 0), 'b');
    assert_string_equal(screen(alice), "");
    c_begin(alice, READER, 0);
    assert_true(is_waiting(alice));
    abort_program(alice);
}

static void a_disk_reset_selects_a_and_lifts_only_ones_own_protection(void **state)
{
    struct caller *alice = agent_under(*state, ALICE, "QPM");

    c_call(alice, C_PROTECT, 0);
    t_call(agent(*state, SYSTEM), T_DRIVE_STATUS, PAIR(1, DRIVE_A));
    c_call(alice, C_RESET_DISKS, 0);
    assert_int_equal(c_call(alice, C_CURRENT_DRIVE, 0), DRIVE_A);
    assert_int_equal(c_results(alice, C_PROTECTED_VECTOR, 0).hl, 1);
}

/* As STAT counts them. */
static unsigned free_kilobytes(struct caller *caller)
{
    unsigned dpb = c_results(caller, C_GET_DPB, 0).hl;
    unsigned vector = c_results(caller, C_GET_ALV, 0).hl;
    unsigned last = word_at(caller, dpb + DPB_DSM), count = 0;

    assert_in_range(vector, word_at(caller, PAGE_C_ENTRY + 1), 0xffff - last / 8);
    for (unsigned block = 0; block <= last; block++)
        count += !(*memory_at(caller, vector + block / 8) & 0x80 >> block % 8);
    return count << (*memory_at(caller, dpb + DPB_BSH) - 3);
}

static void the_vector_agrees_with_the_free_space(void **state)
{
    struct rig *rig = *state;

    rig->settings.quota_kilobytes = 1008;
    kernel_configure(rig->kernel, &rig->settings);
    struct caller *alice = agent_under(rig, ALICE, "CPM22");

    assert_int_equal(free_kilobytes(alice), 1008);
    assert_int_equal(write_at(alice, make_file(alice, "DATA", 0), 127, 'x'), 0);
    assert_int_equal(free_kilobytes(alice), 992);
}

static void a_large_drive_shows_no_more_than_it_has_or_than_16_bits_hold(void **state)
{
    struct caller *root = agent_under(*state, SYSTEM, "CPM22");
    struct registers real = t_results(root, T_ALLOCATION, DRIVE_B, 0);
    unsigned kilobytes = (unsigned)real.de << ((real.a & 7) - 3);

    assert_int_equal(free_kilobytes(root), kilobytes < 65264 ? kilobytes : 65264);
}

static void cpm_has_no_function_above_40(void **state)
{
    struct caller *alice = agent_under(*state, ALICE, "CPM22");

    for (unsigned function = C_WRITE_ZERO_FILL + 1; function <= UINT8_MAX; function++)
        assert_does_nothing(alice, function);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(qpm_edits_a_line_on_the_screen),
        RIG_TEST(cpm_edits_a_line_as_on_paper),
        RIG_TEST(control_c_at_the_start_of_a_line_ends_the_program),
        RIG_TEST(control_s_pauses_until_any_key_but_only_in_that_program),
        RIG_TEST(direct_io_has_no_call_that_waits),
        RIG_TEST(the_reader_and_the_punch_are_channel_1),
        RIG_TEST(a_disk_reset_selects_a_and_lifts_only_ones_own_protection),
        RIG_TEST(the_vector_agrees_with_the_free_space),
        RIG_TEST(a_large_drive_shows_no_more_than_it_has_or_than_16_bits_hold),
        RIG_TEST(cpm_has_no_function_above_40),
    };

    return RUN_ON_BOTH_KINDS(tests);
}
