/* The functions that the 1.2 guide and QP/M's describe alike, and the rules of trust, in each
 * table. */
#include "tests/kernel/systems/under.h"
#include "tests/server/printers/fake_printer.h"

static const char *const systems[] = {"TD12", "QPM", "CPM22"};

static void console(struct caller *alice)
{
    type(alice, "k");
    assert_int_equal(c_call(alice, C_STATUS, 0), 0xff);
    assert_int_equal(c_call(alice, C_DIRECT, 0xfe), 0xff);
    assert_int_equal(c_call(alice, C_INPUT, 0), 'k');
    assert_int_equal(c_call(alice, C_STATUS, 0), 0);
    assert_int_equal(c_call(alice, C_DIRECT, 0xff), 0);
    type(alice, "d");
    assert_int_equal(c_call(alice, C_DIRECT, 0xff), 'd');
    assert_string_equal(screen(alice), "k");
    c_call(alice, C_OUTPUT, '\r');
    c_call(alice, C_OUTPUT, '\t');
    c_call(alice, C_PRINT_STRING, place_text(alice, "1234567\t$no"));
    c_call(alice, C_DIRECT, '\t');
    assert_string_equal(screen(alice), "k\r        1234567 \t");
    POKE(alice, SCRATCH, 9);
    type(alice, "ax\bb\r");
    c_call(alice, C_READ_LINE, SCRATCH);
    assert_memory_equal(memory_at(alice, SCRATCH), "\11\2ab", 4);
}

static void io_byte_and_printer(struct caller *alice)
{
    struct fake_printer *printer = add_printer(alice->rig, 'A');

    c_call(alice, C_SET_IO_BYTE, 0x95);
    assert_int_equal(*memory_at(alice, PAGE_IO_BYTE), 0x95);
    assert_int_equal(c_call(alice, C_GET_IO_BYTE, 0), 0x95);
    c_call(alice, C_LIST_OUTPUT, 'p');
    leave(alice);
    expect(alice, "5B}");
    assert_paper(alice->rig, printer, "<p>");
}

static void drives(struct caller *alice)
{
    assert_int_equal(c_call(alice, C_CURRENT_DRIVE, 0), DRIVE_B);
    c_call(alice, C_SELECT, DRIVE_A);
    assert_int_equal(c_call(alice, C_CURRENT_DRIVE, 0), DRIVE_A);
    assert_int_equal(c_results(alice, C_LOGIN_VECTOR, 0).hl, 3);
    c_call(alice, C_PROTECT, 0);
    assert_int_equal(c_results(alice, C_PROTECTED_VECTOR, 0).hl, 1);
    c_call(alice, C_RESET_DRIVE, 1);
    assert_int_equal(c_results(alice, C_PROTECTED_VECTOR, 0).hl, 0);
    assert_memory_equal(memory_at(alice, c_results(alice, C_GET_DPB, 0).hl), "\x80\0\7\x7f\7", 5);
}

static void records(struct caller *alice)
{
    uint16_t fcb = make_file(alice, "DATA", 0);

    assert_int_equal(write_next(alice, fcb, 'a'), 0);
    assert_int_equal(write_at(alice, fcb, 1, 'b'), 0);
    assert_int_equal(at_record(alice, C_WRITE_ZERO_FILL, fcb, 2), 0);
    assert_int_equal(c_call(alice, C_CLOSE, fcb), 0);
    fcb = open_file(alice, "DATA", 0);
    c_call(alice, C_SET_DMA, BUFFER);
    assert_int_equal(c_call(alice, C_READ, fcb), 0);
    assert_int_equal(fill_at(alice, BUFFER), 'a');
    c_call(alice, C_SET_RANDOM, fcb);
    assert_int_equal(random_of(alice, fcb), 1);
    c_call(alice, C_FILE_SIZE, fcb);
    assert_int_equal(random_of(alice, fcb), 3);
    assert_int_equal(c_call(alice, C_READ_RANDOM, fcb), UNWRITTEN_DATA);
    assert_int_equal(c_call(alice, C_READ, fcb), END_OF_FILE);
    assert_int_equal(at_record(alice, C_READ_RANDOM, fcb, 1000), UNWRITTEN_EXTENT);
    c_call(alice, C_RESET_DISKS, 0);
    c_call(alice, C_SELECT, DRIVE_B);
    assert_int_equal(read_at(alice, fcb, 1), 'b');
    assert_int_equal(c_call(alice, C_DELETE, fcb), 0);
}

static void directory(struct caller *alice)
{
    put_records(alice->rig, "5B:ONE", 1, 0);
    put_records(alice->rig, "5B:TWO", 1, 0);
    assert_int_equal(count_entries(alice, new_fcb(alice, "???", 0)), 2);
    assert_int_equal(rename_file(alice, "ONE", "SIX"), 0);
    assert_int_equal(rename_file(alice, "ONE", "TEN"), FAILED);
    assert_int_equal(on_file(alice, C_SET_ATTRIBUTES, "SIX", ATTRIBUTE_F2), 0);
    assert_int_equal(attributes_of(alice->rig, "5B:SIX"), ATTRIBUTE_F2);
    assert_int_equal(on_file(alice, C_DELETE, "???", 0), 0);
    assert_int_equal(on_file(alice, C_DELETE, "???", 0), FAILED);
    assert_int_equal(on_file(alice, C_OPEN, "TWO", 0), FAILED);
    assert_int_equal(on_file(alice, C_CLOSE, "TWO", 0), FAILED);
}

static void trust(struct caller *alice)
{
    uint16_t fcb = new_fcb(alice, "SECRET", 0);

    put_records(alice->rig, "6B:SECRET", 1, 0);
    c_call(alice, C_USER, BOB_USER);
    assert_int_equal(c_call(alice, C_USER, ASK), ALICE_USER);
    assert_int_equal(c_call(alice, C_OPEN, fcb), FAILED);
    *memory_at(alice, fcb + FCB_S1) = BOB_USER + 1;
    assert_int_equal(c_call(alice, C_READ, fcb), END_OF_FILE);
    *memory_at(alice, fcb) = '?';
    assert_int_equal(count_entries(alice, fcb), 1);
}

static void later_functions(struct caller *alice)
{
    assert_does_nothing(alice, C_PARSE);
    assert_does_nothing(alice, C_GET_TIME_IN_FULL);
    assert_does_nothing(alice, C_MULTI_SECTOR);
}

static void under_each(struct rig *rig, void (*check)(struct caller *))
{
    for (size_t i = 0; i < COUNT_OF(systems); i++) {
        struct caller *alice = agent_under(rig, ALICE, systems[i]);

        check(alice);
        hang_up(alice);
    }
}

#define UNDER_EACH(name, check)                                                                    \
    static void name(void **state)                                                                 \
    {                                                                                              \
        under_each(*state, check);                                                                 \
    }

UNDER_EACH(the_console_echoes_expands_tabs_and_reads_lines, console)
UNDER_EACH(the_io_byte_is_kept_and_a_reset_ends_the_print_job, io_byte_and_printer)
UNDER_EACH(drives_are_selected_protected_and_described, drives)
UNDER_EACH(records_are_written_and_read_in_order_and_at_random, records)
UNDER_EACH(files_are_listed_renamed_marked_and_deleted, directory)
UNDER_EACH(an_ordinary_account_stays_in_its_library, trust)
UNDER_EACH(what_came_with_turbodos_14_is_absent, later_functions)

static void each_has_its_version_and_bye5_in_front(void **state)
{
    static const uint8_t versions[] = {0x30, 0x27, 0x22};
    enum {
        ARE_YOU_THERE = 241,
        PRESENT = 77,
        CARRIER = 65
    };

    for (size_t i = 0; i < COUNT_OF(systems); i++) {
        struct caller *alice = call_in(
            *state,
            &(struct slave_options){.address = CALLER_ADDRESS, .account = ALICE, .bye5 = true});

        expect(alice, "}");
        start_under(alice, systems[i]);
        struct registers out = c_results(alice, C_VERSION, 0);
        assert_int_equal(out.hl, versions[i]);
        assert_int_equal(PAIR(out.bc >> 8, out.a), versions[i]);
        assert_int_equal(c_call(alice, C_USER, ARE_YOU_THERE), PRESENT);
        assert_int_not_equal(c_call(alice, CARRIER, 0), 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(the_console_echoes_expands_tabs_and_reads_lines),
        SPOOLER_TEST(the_io_byte_is_kept_and_a_reset_ends_the_print_job),
        RIG_TEST(drives_are_selected_protected_and_described),
        RIG_TEST(records_are_written_and_read_in_order_and_at_random),
        RIG_TEST(files_are_listed_renamed_marked_and_deleted),
        RIG_TEST(an_ordinary_account_stays_in_its_library),
        RIG_TEST(what_came_with_turbodos_14_is_absent),
        RIG_TEST(each_has_its_version_and_bye5_in_front),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
