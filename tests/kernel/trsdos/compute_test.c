/* The SVCs that compute, with the manual's examples. */
#include "tests/kernel/trsdos/model2.h"

static void numbers_convert_both_ways(void **state)
{
    struct model2 *model = *state;

    OK(model, BINDEC, .de = 21, .hl = AREA);
    assert_text_at(model, AREA, "00021");
    OK(model, BINHEX, .de = 0xff, .hl = AREA);
    assert_text_at(model, AREA, "00FF1");
    assert_int_equal(SVC(model, BINDEC, .bc = IN_B(1), .hl = lay_text(model, "65535")).de, 65535);
    assert_int_equal(SVC(model, BINHEX, .bc = IN_B(1), .hl = lay_text(model, "A0F9")).de, 0xa0f9);
    FAILS(9, model, BINDEC, .bc = IN_B(1), .hl = lay_text(model, "65536"));
    FAILS(9, model, BINHEX, .bc = IN_B(1), .hl = lay_text(model, "12G4"));
}

static void mpydiv_reports_overflow_and_division_by_zero(void **state)
{
    struct model2 *model = *state;
    struct registers out = SVC(model, MPYDIV, .bc = PAIR(0, 200), .hl = 1000);

    assert_int_equal(out.a << 16 | out.hl, 200000);
    assert_int_equal(out.f, CARRY);
    assert_int_equal(SVC(model, MPYDIV, .bc = PAIR(0, 0), .hl = 1000).f, ZERO);
    out = SVC(model, MPYDIV, .bc = PAIR(1, 7), .hl = 1000);
    assert_int_equal(out.hl, 142);
    assert_int_equal(out.bc, PAIR(1, 6));
    assert_int_equal(SVC(model, MPYDIV, .bc = PAIR(1, 7), .hl = 6).f, ZERO);
    out = SVC(model, MPYDIV, .bc = PAIR(1, 0), .hl = 1000);
    assert_true(out.f & CARRY);
    assert_int_equal(out.hl, 1000);
}

static void random_stays_below_its_limit(void **state)
{
    struct model2 *model = *state;
    unsigned seen = 0;

    for (int i = 0; i < 80; i++)
        seen |= 1U << (SVC(model, RANDOM, .bc = IN_B(3)).bc & 0xff);
    assert_int_equal(seen, 7);
    assert_int_equal(SVC(model, RANDOM, .bc = PAIR(0, 9)).bc, 0);
    assert_int_equal(SVC(model, RANDOM, .bc = PAIR(1, 9)).bc, IN_B(1));
}

static void stcmp_says_where_strings_differ(void **state)
{
    struct model2 *model = *state;
    uint16_t first = lay_text(model, "ABCDE"), second = lay_text(model, "ABXDE");
    struct registers out = SVC(model, STCMP, .bc = 5, .de = first, .hl = second);

    assert_int_equal(out.f, CARRY);
    assert_int_equal(out.a, 'C');
    assert_int_equal(out.de_alt, first + 2);
    assert_int_equal(out.hl_alt, second + 2);
    assert_int_equal(out.bc_alt, 3);
    assert_int_equal(SVC(model, STCMP, .bc = 5, .de = second, .hl = first).f, 0);
    OK(model, STCMP, .bc = 2, .de = first, .hl = second);
}

static void stscan_stops_at_a_carriage_return(void **state)
{
    struct model2 *model = *state;
    uint16_t text = lay_text(model, "ONE TWO\rSIX");
    struct registers out =
        SVC(model, STSCAN, .bc = IN_B(3), .de = lay_text(model, "TWO"), .hl = text);

    assert_int_equal(out.f, ZERO);
    assert_int_equal(out.hl, text + 4);
    out = SVC(model, STSCAN, .bc = IN_B(3), .de = lay_text(model, "SIX"), .hl = text);
    assert_int_equal(PAIR(out.a, out.f), 0);
}

static void lookup_finds_the_first_match(void **state)
{
    struct model2 *model = *state;
    uint16_t table = lay(model, BYTES(7, WORD(0x1234), 9, WORD(0x5678), 9, WORD(1), 0xff, 4));

    assert_int_equal(SVC(model, LOOKUP, .bc = IN_B(9), .hl = table).hl, 0x5678);
    assert_false(SVC(model, LOOKUP, .bc = IN_B(4), .hl = table).f & ZERO);
}

static void sort_keeps_equal_keys_in_order(void **state)
{
    struct model2 *model = *state;
    uint16_t list = lay_text(model, "1BA2AB3BA4AA");

    OK(model, SORT, .ix = list, .de = list + 9, .bc = PAIR(1, 3), .hl = PAIR(0, 2));
    assert_text_at(model, list, "4AA2AB1BA3BA");
    OK(model, SORT, .ix = list, .de = list + 9, .bc = PAIR(1, 3), .hl = PAIR(1, 2));
    assert_text_at(model, list, "1BA3BA2AB4AA");
    FAILS(1, model, SORT, .ix = list, .de = list, .bc = PAIR(2, 3), .hl = 2);
    FAILS(2, model, SORT, .ix = list, .de = list, .bc = PAIR(3, 3), .hl = 1);
    FAILS(3, model, SORT, .ix = list, .de = list, .bc = PAIR(0, 0), .hl = 1);
    FAILS(4, model, SORT, .ix = list, .de = list, .bc = PAIR(0, 3), .hl = 0);
    FAILS(5, model, SORT, .ix = list + 3, .de = list, .bc = PAIR(0, 3), .hl = 1);
}

static bool wild_matches(struct model2 *model, const char *mask, const char *name)
{
    OK(model, WILD, .hl = lay_text(model, mask));
    return SVC(model, WILD, .bc = IN_B(1), .hl = lay_text(model, name)).f & ZERO;
}

static void wild_matches_masks_and_combines_names(void **state)
{
    struct model2 *model = *state;

    assert_false(SVC(model, WILD, .bc = IN_B(1), .hl = lay_text(model, "NOMASK\r")).f & ZERO);
    assert_true(wild_matches(model, "*/BAS\r", "GAME/BAS\r"));
    assert_false(wild_matches(model, "*/BAS\r", "GAME/DAT\r"));
    assert_true(wild_matches(model, "*LST\r", "MAILLST\r"));
    assert_false(wild_matches(model, "*LST\r", "MAILLST/DAT\r"));
    assert_false(wild_matches(model, "*/*\r", "GAME\r"));
    assert_true(wild_matches(model, "!\r", "GAME\r"));
    FAILS(19, model, WILD, .hl = lay_text(model, "*/LONGER\r"));
    OK(model, WILD, .bc = IN_B(2), .hl = lay_text(model, "GAME    BAS"), .de = AREA);
    assert_text_at(model, AREA, "GAME/BAS\r");
}

/* The manual's loop. Returns the fields, each followed by its delimiter and a bar. */
static void assert_fields(struct model2 *model, const char *text, uint16_t lists,
                          const char *wanted)
{
    struct registers out = {.f = ZERO, .bc = strlen(text), .hl = lay_text(model, text)};
    struct bytes fields = {0};

    while (out.f & ZERO && out.bc & 0xff) {
        out = SVC(model, PARSER, .bc = out.bc & 0xff, .de = lists, .hl = out.hl + (out.de & 0xff));
        bytes_append(&fields, at(model, out.hl), out.bc >> 8);
        bytes_append(&fields, BYTES(out.de >> 8 == 0xff ? '_' : out.de >> 8, '|'));
    }
    assert_string_equal(fields.data, wanted);
    bytes_free(&fields);
}

static void parser_splits_the_manuals_lines(void **state)
{
    struct model2 *model = *state;

    assert_fields(model, "BAUD=300, PARITY=EVEN WORD=7", 0, "BAUD=|300,|PARITY=|EVEN_|WORD=|7_|");
    assert_fields(model, "'DATE(07/11/79)'", 0, "DATE(07/11/79)_|");
    assert_fields(model, "\"X'FF00'\",,A", 0, "X'FF00',|,|A_|");
}

static void parser_takes_lists_and_reports_blanks(void **state)
{
    struct model2 *model = *state;
    uint16_t ends = lay(model, BYTES(1, ';')), more = lay(model, BYTES(2, '/', ';'));
    uint16_t less = lay(model, BYTES(1, 'X'));
    uint16_t lists = lay(model, BYTES(WORD(ends), WORD(more), WORD(less)));
    uint16_t text = lay_text(model, "  AB  ;C");
    struct registers out = SVC(model, PARSER, .bc = 8, .de = lists, .hl = text);

    assert_int_equal(out.f, CARRY);
    assert_int_equal(out.a, ' ');
    assert_int_equal(out.hl, text + 2);
    assert_int_equal(out.bc, PAIR(2, 1));
    assert_int_equal(out.de, PAIR(';', 5));
    assert_fields(model, "A/BXC;D", lists, "A/BX|C;|");
    out = SVC(model, PARSER, .bc = 2, .hl = text);
    assert_int_equal(out.a, 0xff);
    assert_int_equal(out.hl, text + 1);
    assert_int_equal(out.de, PAIR(0xff, 1));
}

static void date_gives_the_manuals_string(void **state)
{
    struct model2 *model = *state;

    OK(model, DATE, .bc = IN_B(2), .hl = lay_text(model, "13.20.12"));
    OK(model, DATE, .bc = IN_B(1), .hl = lay_text(model, "10/01/1982"));
    OK(model, DATE, .hl = AREA);
    assert_text_at(model, AREA, "FriOct01198227413.20.");
    assert_text_at(model, AREA + 23, "104");
    FAILS(3, model, DATE, .bc = IN_B(1), .hl = lay_text(model, "02/29/1983"));
    FAILS(3, model, DATE, .bc = IN_B(2), .hl = lay_text(model, "24.00.00"));
}

static void errors_have_numbers_and_messages(void **state)
{
    struct model2 *model = *state;

    OK(model, ERRMSG, .bc = IN_B(31), .hl = AREA);
    assert_text_at(model, AREA, "PROGRAM NOT FOUND   ");
    assert_int_equal(*at(model, AREA + 79), ' ');
    OK(model, ERRMSG, .bc = IN_B(20), .hl = AREA);
    assert_text_at(model, AREA, "** UNKNOWN ERROR CODE **");
    FAILS(3, model, ERRMSG, .hl = 0x27ff);
    OK(model, ERROR, .bc = IN_B(24));
    assert_display(model, "ERROR 24");
    FAILS(1, model, 13);
    FAILS(1, model, 200);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SVC_TEST(numbers_convert_both_ways),
        SVC_TEST(mpydiv_reports_overflow_and_division_by_zero),
        SVC_TEST(random_stays_below_its_limit),
        SVC_TEST(stcmp_says_where_strings_differ),
        SVC_TEST(stscan_stops_at_a_carriage_return),
        SVC_TEST(lookup_finds_the_first_match),
        SVC_TEST(sort_keeps_equal_keys_in_order),
        SVC_TEST(wild_matches_masks_and_combines_names),
        SVC_TEST(parser_splits_the_manuals_lines),
        SVC_TEST(parser_takes_lists_and_reports_blanks),
        SVC_TEST(date_gives_the_manuals_string),
        SVC_TEST(errors_have_numbers_and_messages),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
