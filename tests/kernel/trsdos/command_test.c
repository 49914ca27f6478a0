/* The loader, the ways in and out of a program, and the library. */
#include "tests/kernel/trsdos/model2.h"

#define LDIR 0xed, 0xb0
#define STORE_DE(address) 0xed, 0x53, WORD(address)
#define STORE_BC(address) 0xed, 0x43, WORD(address)
#define RST_0 0xc7

static void run(struct model2 *model, const char *line, const char *result)
{
    enter(model->caller, "CLS");
    enter(model->caller, line);
    rig_settle(model->rig);
    await_display(model, result);
}

static void a_program_starts_with_the_manuals_registers(void **state)
{
    struct model2 *model = *state;
    const uint8_t code[] = {
        STORE_DE(MARK + 2), STORE_BC(MARK + 4), LD_DE(AREA), LD_B(0), LD_C(14), LDIR, RST_0};

    put_program(model->rig, "5B:PROG.CMD", CODE, code, sizeof code);
    run(model, "prog/cmd One", "One|" READY);
    assert_text_at(model, AREA, "\x0cprog/cmd One\r");
    assert_int_equal(word_at(model->caller, MARK + 2), 0xefff);
    assert_int_equal(word_at(model->caller, MARK + 4), CODE + sizeof code);
}

static void lengths_wrap_comments_are_skipped_and_trailer_3_returns(void **state)
{
    struct model2 *model = *state;
    uint8_t file[3 * 260 + 16] = {5, 2, 1, 1};
    size_t size = 4;

    for (unsigned length = 0; length < 3; length++) {
        memcpy(file + size, BYTES(1, length, WORD(AREA + 0x100 * length)));
        memset(file + size + 4, (int)('a' + length), 254 + length);
        size += 4 + 254 + length;
    }
    memcpy(file + size, BYTES(3, 2, WORD(0x4321)));
    put_bytes(model->rig, "5B:DATA", file, size + 4, 0);
    struct registers out = SVC(model, RETCMD, .bc = IN_B(4), .hl = lay_text(model, "DATA"));
    assert_int_equal(out.hl_alt, 0x4321);
    assert_int_equal(out.de_alt, 0xefff);
    assert_int_equal(out.bc_alt, AREA + 0x300);
    assert_memory_equal(at(model, AREA + 253), "a\0\0b", 4);
    assert_memory_equal(at(model, AREA + 0x1fe), "b\0c", 3);
    assert_memory_equal(at(model, AREA + 0x2ff), "c\0", 2);
}

static unsigned load_error(struct model2 *model, const uint8_t *file, size_t size)
{
    put_bytes(model->rig, "5B:BAD", file, size, 0);
    return command(model, "BAD");
}

static void the_loader_refuses_a_bad_file(void **state)
{
    struct model2 *model = *state;

    assert_int_equal(command(model, "NONE"), 31);
    assert_int_equal(load_error(model, BYTES(4, 0)), 34);
    assert_int_equal(load_error(model, BYTES(1, 3, WORD(0x27ff), 0, 2, 2, WORD(CODE))), 34);
    assert_int_equal(load_error(model, BYTES(1, 2, WORD(AREA), 0)), 34);
    assert_int_equal(load_error(model, BYTES(1, 4, WORD(0xffff), 0, 0)), 35);
}

static void retcmd_nests_only_so_deep(void **state)
{
    struct model2 *model = *state;

    put_program(
        model->rig, "5B:AGAIN", CODE,
        BYTES(INCREMENT(MARK), LD_HL(lay_text(model, "AGAIN")), LD_B(5), LD_A(RETCMD), RST_8, RET));
    assert_int_equal(command(model, "AGAIN"), 0);
    assert_int_equal(word_at(model->caller, MARK), 3);
}

static void doscmd_ends_the_program_first(void **state)
{
    struct model2 *model = *state;

    BEGIN(model, DOSCMD, .bc = IN_B(8), .hl = lay_text(model, "ERROR 31 and no more"));
    await_display(model, "PROGRAM NOT FOUND|" READY);
}

static void clrxit_clears_user_memory(void **state)
{
    struct model2 *model = *state;

    *at(model, 0x2800) = *at(model, 0xefff) = 1;
    BEGIN(model, CLRXIT);
    await_display(model, READY);
    assert_int_equal(*at(model, 0x2800) + *at(model, 0xefff), 0);
}

static void setusr_adds_an_svc(void **state)
{
    struct model2 *model = *state;

    POKE(model->caller, CODE, INC_HL, RET);
    FAILS(1, model, 107);
    OK(model, SETUSR, .bc = PAIR(107, 1), .hl = CODE);
    OK(model, SETUSR, .bc = PAIR(96, 1), .hl = CODE);
    FAILS(3, model, SETUSR, .bc = PAIR(107, 1), .hl = CODE);
    FAILS(3, model, SETUSR, .bc = PAIR(95, 1), .hl = CODE);
    assert_int_equal(SVC(model, 107, .hl = 5).hl, 6);
    assert_int_equal(SVC(model, 96, .hl = 5).hl, 6);
    assert_int_equal(SVC(model, SETUSR, .bc = PAIR(107, 0)).hl, CODE);
    FAILS(1, model, 107);
}

static void break_and_halt_come_back_to_ready_and_exit_leaves(void **state)
{
    struct model2 *model = *state;

    put_program(model->rig, "5B:SPIN", CODE, BYTES(JP(CODE)));
    put_program(model->rig, "5B:STOP", CODE, BYTES(HALT));
    run(model, "SPIN", "SPIN");
    type(model->caller, CTRL_C);
    await_display(model, "SPIN|" READY);
    run(model, "STOP", "HALT at 3400H|" READY);
    run(model, "EXIT\rSAY HI", "EXIT|5B}SAY HI|[ HI]");
}

static void a_program_that_polls_is_parked(void **state)
{
    struct model2 *model = *state;

    put_program(model->rig, "5B:POLL", CODE, BYTES(LD_A(KBCHAR), RST_8, JP_NZ(CODE), RET));
    enter(model->caller, "POLL");
    AWAIT(model->caller, strcmp(status_of(model->caller).state, "polling") == 0);
    type(model->caller, "x");
    await_display(model, "POLL|" READY);
}

static void the_library_copies_renames_lists_and_kills(void **state)
{
    struct model2 *model = *state;

    put_text(model->rig, "5B:NOTE.TXT", "one\r\ntwo\r\n");
    run(model, "COPY NOTE/TXT TO :0", ":0|" READY);
    run(model, "COPY NOTE/TXT:1 0", "ERROR 11 * * FILE ALREADY IN DIRECTORY");
    run(model, "COPY NOTE/TXT NOTE/TXT {ABS}", "ERROR 37");
    run(model, "rename note/txt:0 to memo", "memo|" READY);
    run(model, "LIST MEMO {A}", "one|two|" READY);
    run(model, "LIST MEMO", "000000  6F 6E 65 0D");
    run(model, "DIR :0", "USED|MEMO  ");
    await_display(model, "FREE SECTORS ON DRIVE 0");
    run(model, "KILL !:0\rY\rN", "KILL SVCS:0 (Y/N)? N|" READY);
    assert_int_equal(records_of(model->rig, "5A:MEMO"), NO_FILE);
    assert_int_equal(records_of(model->rig, "5A:SVCS"), 1);
    run(model, "KILL NOTE/TXT", "TXT|" READY);
    assert_int_equal(records_of(model->rig, "5B:NOTE.TXT"), NO_FILE);
}

static void the_library_sets_the_clock_and_the_form(void **state)
{
    struct model2 *model = *state;

    run(model, "TIME 13.20.00\rDATE 10/01/1982\rDATE", "Fri Oct 01 1982 274 -- 13.20.");
    run(model, "FORMS {P=40, L=30}\rFORMS", "P=40, L=30, W=132");
    run(model, "FORMS L=50", "ERROR 48");
    run(model, "DIR {WHAT}", "ERROR 48");
    run(model, "RENAME A", "ERROR 47");
    run(model, "LIB", "ATTRIB  CLEAR");
}

static void do_types_its_lines_until_one_fails(void **state)
{
    struct model2 *model = *state;

    put_text(model->rig, "5B:JOB",
             "\xd0"
             "ERROR 24\rPAUSE now\rNONE\rERROR 25\r");
    run(model, "DO JOB", "FILE NOT FOUND|" READY "|PAUSE now|PRESS ANY KEY");
    type(model->caller, " ");
    await_display(model, "PROGRAM NOT FOUND|" READY "|....");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        READY_TEST(a_program_starts_with_the_manuals_registers),
        SVC_TEST(lengths_wrap_comments_are_skipped_and_trailer_3_returns),
        SVC_TEST(the_loader_refuses_a_bad_file),
        SVC_TEST(retcmd_nests_only_so_deep),
        SVC_TEST(doscmd_ends_the_program_first),
        SVC_TEST(clrxit_clears_user_memory),
        SVC_TEST(setusr_adds_an_svc),
        READY_TEST(break_and_halt_come_back_to_ready_and_exit_leaves),
        READY_TEST(a_program_that_polls_is_parked),
        READY_TEST(the_library_copies_renames_lists_and_kills),
        READY_TEST(the_library_sets_the_clock_and_the_form),
        READY_TEST(do_types_its_lines_until_one_fails),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
