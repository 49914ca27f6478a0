/* Files and directories. */
#include "tests/kernel/trsdos/model2.h"

enum {
    DCB = 0x4800,
    OTHER_DCB = DCB + 60,
    PARAMETERS = 0x4f00,
    END = 0xffff,
};

struct opening {
    const char *spec, *how; /* Access and type, as "WF". */
    uint8_t creation, length, attribute;
    uint16_t dcb, end_routine;
};

static unsigned try_open(struct model2 *model, struct opening opening)
{
    uint16_t dcb = opening.dcb ? opening.dcb : DCB;

    sprintf((char *)at(model, dcb), "%s\r", opening.spec);
    POKE(model->caller, PARAMETERS, WORD(SECTOR), WORD(RECORD), WORD(opening.end_routine),
         opening.how[0], opening.length, opening.how[1], opening.creation, opening.attribute);
    return error_in(SVC(model, OPEN, .de = dcb, .hl = PARAMETERS));
}

#define OPENS(error, model, ...)                                                                   \
    assert_int_equal(try_open(model, (struct opening){.spec = __VA_ARGS__}), error)

static void write_record(struct model2 *model, enum svc_number svc, unsigned number, int fill)
{
    memset(at(model, RECORD), fill, 256);
    OK(model, svc, .bc = number, .de = DCB);
}

static int read_record(struct model2 *model, enum svc_number svc, unsigned number)
{
    OK(model, svc, .bc = number, .de = DCB);
    return *at(model, RECORD);
}

static void make(struct model2 *model, const char *spec, unsigned records)
{
    OPENS(0, model, spec, "WF", .creation = 1, .length = 200, .attribute = 77);
    for (unsigned i = 0; i < records; i++)
        write_record(model, WRITNX, 0, (int)('a' + i));
    OK(model, CLOSE, .de = DCB);
}

static void records_span_sectors_and_the_file_keeps_its_traits(void **state)
{
    struct model2 *model = *state;

    make(model, "data/dat:1(DISK)", 3);
    assert_text_at(model, DCB, "DATA/DAT:1\r");
    assert_int_equal(stored_at(model->rig, "5B:DATA.DAT", 2), 'b');
    OPENS(0, model, "DATA/DAT", "RV");
    assert_text_at(model, PARAMETERS + 6, "R\310F");
    assert_int_equal(*at(model, PARAMETERS + 10), 77);
    assert_int_equal(read_record(model, DIRRD, 1), 'b');
    assert_int_equal(*at(model, RECORD + 199), 'b');
    assert_int_equal(read_record(model, READNX, 0), 'c');
    assert_int_equal(SVC(model, LOCATE, .de = DCB).bc, 2);
    FAILS(28, model, READNX, .de = DCB);
    FAILS(13, model, WRITNX, .de = DCB);
    OK(model, REWIND, .de = DCB);
    assert_int_equal(read_record(model, READNX, 0), 'a');
}

static void the_manuals_sequences_of_direct_access(void **state)
{
    struct model2 *model = *state;

    make(model, "F", 6);
    OPENS(0, model, "F", "WF");
    assert_int_equal(read_record(model, DIRRD, 5), 'f');
    write_record(model, DIRWR, END, 'E');
    write_record(model, WRITNX, 0, 'N');
    assert_int_equal(read_record(model, DIRRD, 3), 'd');
    write_record(model, DIRWR, 3, 'W');
    assert_int_equal(read_record(model, READNX, 0), 'e');
    FAILS(28, model, DIRRD, .bc = END, .de = DCB);
    assert_int_equal(SVC(model, LOCATE, .de = DCB).bc, 8);
    assert_int_equal(read_record(model, DIRRD, 3), 'W');
    assert_int_equal(read_record(model, DIRRD, 7), 'N');
}

static void records_of_256_use_the_buffer(void **state)
{
    struct model2 *model = *state;

    OPENS(0, model, "PROG", "PF", .creation = 2);
    memcpy(at(model, SECTOR), BYTES(1, 3, WORD(CODE), RET, 2, 2, WORD(CODE)));
    OK(model, DIRWR, .de = DCB);
    OK(model, CLOSE, .de = DCB);
    OPENS(0, model, "PROG", "RF", .length = 80);
    assert_int_equal(*at(model, PARAMETERS + 6), 'P');
    POKE(model->caller, DCB + 2, WORD(AREA));
    OK(model, READNX, .de = DCB);
    assert_text_at(model, AREA, "\1\3");
    OK(model, CLOSE, .de = DCB);
    assert_int_equal(command(model, "PROG"), 0);
    assert_int_equal(*at(model, CODE), RET);
    make(model, "DATA", 1);
    assert_int_equal(command(model, "DATA"), 34);
}

static void a_variable_record_that_is_written_becomes_the_last(void **state)
{
    struct model2 *model = *state;

    OPENS(0, model, "V", "WV", .creation = 1);
    write_record(model, WRITNX, 0, 2);
    write_record(model, WRITNX, 0, 0);
    write_record(model, WRITNX, 0, 16);
    assert_int_equal(read_record(model, DIRRD, 0), 2);
    assert_int_equal(read_record(model, READNX, 0), 0);
    assert_int_equal(read_record(model, READNX, 0), 16);
    FAILS(46, model, DIRRD, .bc = 1, .de = DCB);
    FAILS(46, model, LOCATE, .de = DCB);
    write_record(model, DIRWR, 0, 5);
    write_record(model, DIRWR, END, 7);
    OK(model, CLOSE, .de = DCB);
    OPENS(0, model, "V", "RF");
    assert_int_equal(read_record(model, READNX, 0), 5);
    assert_int_equal(read_record(model, READNX, 0), 7);
    FAILS(28, model, READNX, .de = DCB);
}

static void extended_mode_numbers_records_in_three_bytes(void **state)
{
    struct model2 *model = *state;

    OPENS(0, model, "BIG", "WE", .creation = 1, .length = 2);
    write_record(model, DIRWR, lay(model, BYTES(1, 2, 3)), 'x');
    write_record(model, DIRWR, lay(model, BYTES(0xff, 0xff, 0xff)), 'y');
    OK(model, LOCATE, .bc = AREA, .de = DCB);
    assert_text_at(model, AREA, "\1\2\4");
    assert_int_equal(read_record(model, DIRRD, lay(model, BYTES(1, 2, 3))), 'x');
    FAILS(29, model, DIRWR, .bc = lay(model, BYTES(0x90, 0, 0)), .de = DCB);
}

static void the_end_of_the_file_goes_to_eodad(void **state)
{
    struct model2 *model = *state;

    POKE(model->caller, CODE, STORE_A(MARK), RET);
    OPENS(0, model, "EMPTY", "WF", .creation = 1, .end_routine = CODE);
    run_code(model, BYTES(LD_DE(DCB), LD_A(READNX), RST_8, HALT));
    assert_int_equal(*at(model, MARK), 28);
}

static void open_refuses_what_the_manual_says(void **state)
{
    struct model2 *model = *state;

    OPENS(24, model, "NONE", "RF");
    OPENS(19, model, "1ST", "RF");
    OPENS(19, model, "TOOLONGNAME", "RF");
    OPENS(32, model, "F:8", "RF");
    OPENS(8, model, "F:5", "WF", .creation = 1);
    OPENS(36, model, "F", "XF");
    OPENS(36, model, "F", "WF", .creation = 3);
    FAILS(38, model, READNX, .de = DCB);
    make(model, "F", 2);
    OPENS(11, model, "F", "WF", .creation = 1);
    OPENS(0, model, "F", "WF", .creation = 2);
    FAILS(28, model, READNX, .de = DCB);
    OPENS(37, model, "F", "RF", .dcb = OTHER_DCB);
    FAILS(37, model, KILL, .de = lay_text(model, "F\r"));
    ++*at(model, DCB + 4);
    FAILS(16, model, READNX, .de = DCB);
    for (int i = 1; i <= 16; i++)
        OPENS(i < 16 ? 0 : 10, model, (char[]){'G', (char)('A' + i), 0}, "WF", .creation = 1,
              .dcb = DCB + 60 * i);
}

static void passwords_guard_a_file(void **state)
{
    struct model2 *model = *state;

    make(model, "F.OWNER", 1);
    assert_text_at(model, DCB, "F\r");
    OPENS(25, model, "F", "RF");
    OPENS(25, model, "F.WRONG", "WF", .creation = 2);
    assert_int_equal(command(model, "ATTRIB F.OWNER {ACC=READER,PROT=READ}"), 0);
    OPENS(25, model, "F.READER", "WF");
    FAILS(25, model, KILL, .de = lay_text(model, "F.READER\r"));
    OK(model, RENAME, .hl = lay_text(model, "F.OWNER\r"), .de = lay_text(model, "G/NEW\r"));
    OPENS(25, model, "G/NEW", "RF");
    OPENS(0, model, "G/NEW.READER", "RF");
    OK(model, CLOSE, .de = DCB);
    OK(model, KILL, .de = lay_text(model, "G/NEW.OWNER\r"));
    assert_int_equal(records_of(model->rig, "5B:G.NEW"), NO_FILE);
}

static void the_locks_and_the_rules_of_trust_hold(void **state)
{
    struct model2 *model = *state;
    struct caller *other = agent(model->rig, ALICE);

    put_text(model->rig, "6B:BOBS", "private");
    put_records(model->rig, "5B:HELD", 1, 0);
    OPENS(24, model, "BOBS", "RF");
    OPENS(24, model, "USERID/SYS:0", "RF");
    FAILS(15, model, KILL, .de = lay_text(model, "SAY/COM\r"));
    OPENS(0, model, "SAY/COM", "WF", .dcb = OTHER_DCB);
    FAILS(15, model, WRITNX, .de = OTHER_DCB);
    open_file(other, "HELD", EXCLUSIVE);
    OPENS(37, model, "HELD", "RF");
    OPENS(0, model, "MINE", "WF", .creation = 1);
    assert_int_equal(on_file(other, C_OPEN, "MINE", 0), 0xff);
    BEGIN(model, JP2DOS);
    await_display(model, READY);
    open_file(other, "MINE", EXCLUSIVE);
}

static void a_file_from_elsewhere_has_the_records_asked_for(void **state)
{
    struct model2 *model = *state;

    put_records(model->rig, "5A:PLAIN", 3, 0);
    OPENS(0, model, "PLAIN", "RF", .length = 64);
    assert_int_equal(read_record(model, DIRRD, 5), 2);
}

static void rddir_runs_the_manuals_loop_while_files_are_killed(void **state)
{
    struct model2 *model = *state;
    uint16_t block = lay(model, BYTES(1, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0));
    uint16_t mask = lay_text(model, "*/BAS\r");

    make(model, "A/BAS", 3);
    make(model, "B/BAS", 0);
    make(model, "C/DAT", 0);
    OK(model, RDDIR, .bc = block, .de = mask, .hl = AREA);
    assert_text_at(model, AREA + 1, "A/BAS       ");
    assert_int_equal(*at(model, AREA + 18), '/');
    assert_text_at(model, AREA + 39, "D*X0  F   200         3        3        3 ");
    OK(model, KILL, .de = lay_text(model, "A/BAS\r"));
    OK(model, RDDIR, .bc = block, .de = mask, .hl = AREA);
    assert_text_at(model, AREA + 1, "B/BAS ");
    assert_int_equal(SVC(model, RDDIR, .bc = block, .de = mask, .hl = AREA).f, CARRY);
    OPENS(0, model, "C/DAT", "RF");
    OK(model, DIRSET, .bc = block, .de = DCB);
    OK(model, RDDIR, .bc = block, .hl = AREA);
    assert_text_at(model, AREA + 1, "C/DAT ");
}

static void ramdir_and_filptr_agree(void **state)
{
    struct model2 *model = *state;

    make(model, "A", 0);
    make(model, "B/DAT", 3);
    OPENS(0, model, "B/DAT", "RF");
    assert_int_equal(SVC(model, FILPTR, .de = DCB).bc, PAIR(1, 2));
    OK(model, RAMDIR, .bc = PAIR(1, 2), .hl = AREA);
    assert_memory_equal(at(model, AREA), ":B/DAT:1\r       F\310\1\3\0\3\0\220\3\0\115\0", 28);
    OK(model, RAMDIR, .bc = PAIR(1, 0), .hl = AREA);
    assert_text_at(model, AREA + 34, ":B/DAT");
    assert_int_equal(*at(model, AREA + 68), '#');
    FAILS(24, model, RAMDIR, .bc = PAIR(1, 3), .hl = AREA);
    OK(model, RAMDIR, .bc = PAIR(1, 255), .hl = AREA);
    assert_in_range(word_at(model->caller, AREA), 1, 65535 / 5);
}

static void diskid_is_blank_for_a_drive_that_is_not_ready(void **state)
{
    struct model2 *model = *state;

    OK(model, DISKID, .bc = IN_B(255), .hl = AREA);
    assert_text_at(model, AREA, "DRIVEA  DRIVEB          ");
    FAILS(8, model, DISKID, .bc = IN_B(2), .hl = AREA);
    FAILS(3, model, DISKID, .bc = IN_B(8), .hl = AREA);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SVC_TEST(records_span_sectors_and_the_file_keeps_its_traits),
        SVC_TEST(the_manuals_sequences_of_direct_access),
        SVC_TEST(records_of_256_use_the_buffer),
        SVC_TEST(a_variable_record_that_is_written_becomes_the_last),
        SVC_TEST(extended_mode_numbers_records_in_three_bytes),
        SVC_TEST(the_end_of_the_file_goes_to_eodad),
        SVC_TEST(open_refuses_what_the_manual_says),
        SVC_TEST(passwords_guard_a_file),
        SVC_TEST(the_locks_and_the_rules_of_trust_hold),
        SVC_TEST(a_file_from_elsewhere_has_the_records_asked_for),
        SVC_TEST(rddir_runs_the_manuals_loop_while_files_are_killed),
        SVC_TEST(ramdir_and_filptr_agree),
        SVC_TEST(diskid_is_blank_for_a_drive_that_is_not_ready),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
