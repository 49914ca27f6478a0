#include "kernel/userid.h"
#include "storage/base/alloc.h"
#include "storage/volume.h"
#include "tests/storage/host.h"
#include "tests/support/bytes.h"
#include "tests/support/test.h"

#include <stdlib.h>
#include <string.h>

static struct userid_file *parse(struct collector *log, const char *text)
{
    collector_init(log);
    return userid_parse((const uint8_t *)text, strlen(text), &log->reporter);
}

/* Frees the file. */
static void assert_accounts(struct userid_file *file, const char *expected)
{
    char text[4 * USERID_LINE_SIZE] = "", *out = text;
    size_t count;
    struct account *list = userid_list(file, &count);

    assert_in_range(count, 0, 4);
    for (size_t i = 0; i < count; i++)
        out += userid_format(&list[i], out);
    assert_string_equal(text, expected);
    free(list);
    userid_free(file);
}

static void a_line_has_the_manuals_four_fields(void **state)
{
    struct collector log;
    struct userid_file *file = parse(&log, "SYSTEM,SECRET,0P,A\r\nOPERATOR,,30\r\n");
    const struct account *system = userid_find(file, "system");
    const struct account *other = userid_find(file, " Operator ");

    (void)state;
    assert_string_equal(system->password, "SECRET");
    assert_true(system->user == 0 && system->privileged && system->drive == 0);
    assert_string_equal(other->password, "");
    assert_true(other->user == 30 && !other->privileged && other->drive == NO_DRIVE);
    assert_null(userid_find(file, "OPERATORS"));
    assert_null(userid_find(file, ""));
    userid_free(file);
}

static void the_file_reads_the_same_however_it_was_saved(void **state)
{
    static const char *const texts[] = {
        "ANN,pw,5P,B\nBOB,,6",
        "ANN,pw,5P,B\n\357\273\277BOB,,6",
        "ANN,pw,5P,B\rBOB,,6,\r\x1a\x1a",
        "\xef\xbb\xbf ann , pw ,\t05 p , b: \r\n\r\n \t\r\nbob, ,6\r\n",
        "; staff\n\"ANN\",\"pw\",\"5P\",\"B\",,\n,,,\n# CAROL,,7\n\"BOB\",\"\",6,\"\"\n",
    };
    struct collector log;

    (void)state;
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        assert_accounts(parse(&log, texts[i]), "ANN,pw,5P,B\r\nBOB,,6\r\n");
        assert_string_equal(log.text, "");
    }
}

static void a_bad_line_is_reported_by_number_and_hurts_no_other(void **state)
{
    static const struct {
        const char *line, *reason;
    } cases[] = {
        {"EVE HUSH 7", "write it as"},
        {"EVE,HUSH", "write it as"},
        {"EVE,HUSH,7,A,B", "write it as"},
        {",HUSH,7", "user-ID"},
        {"EVANGELINE,HUSH,7", "user-ID"},
        {"EVE,HUSH\xc3\xa9,7", "password must"},
        {"EVE,$nonsense$HUSH$aaaaaaaaaaaaaaaaaaaaaa,7", "hash"},
        {"EVE,HUSH,31", "user number"},
        {"EVE,HUSH,4294967297", "user number"},
        {"EVE,HUSH,P", "user number"},
        {"EVE,HUSH,7X", "user number"},
        {"EVE,HUSH,7,Q", "drive"},
        {"EVE,HUSH,7,@", "drive"},
        {"ann,HUSH,7P", "same user-ID"},
    };
    struct collector log;

    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char *text = text_of("ANN,,5\r\n\r\n%s\r\nBOB,,6\r\n", cases[i].line);

        assert_accounts(parse(&log, text), "ANN,,5\r\nBOB,,6\r\n");
        free(text);
        if (log.lines != 1 || !strstr(log.text, "USERID.SYS:3: ") ||
            !strstr(log.text, cases[i].reason) || strstr(log.text, "HUSH"))
            fail_because("%s gave: %s", cases[i].line, log.text);
    }
}

static void a_line_after_ctrl_z_is_ignored_aloud(void **state)
{
    struct collector log;

    (void)state;
    assert_accounts(parse(&log, "ANN,,5\r\n\x1a\x1a\x1a\x1a"
                                "BOB,,6\n"),
                    "ANN,,5\r\n");
    assert_int_equal(collector_count(&log, "follows the CTRL-Z after line 1"), 1);
}

static void a_file_of_rubbish_does_not_flood_the_log(void **state)
{
    struct collector log;
    struct bytes text = {0};

    (void)state;
    for (int i = 0; i < 1000; i++)
        bytes_append(&text, "x\n", 2);
    assert_accounts(parse(&log, text.data), "");
    assert_int_equal(log.lines, 21);
    assert_int_equal(collector_count(&log, "980 more"), 1);
    bytes_free(&text);
}

/* Frees the file, and returns the edited text as a string, for free(). */
static char *edited(struct userid_file *file, const char *id, const struct account *account)
{
    size_t size;
    uint8_t *bytes = userid_edit(file, id, account, &size);
    char *text = text_of("%.*s", (int)size, (char *)bytes);

    assert_int_equal(size % RECORD_SIZE, 0);
    free(bytes);
    userid_free(file);
    return text;
}

static void assert_edit(struct userid_file *file, const char *id, const struct account *account,
                        const char *expected)
{
    char *text = edited(file, id, account);
    size_t length = strlen(expected);

    assert_memory_equal(text, expected, length);
    assert_int_equal(length + strspn(text + length, " \r\n"), strlen(text));
    free(text);
}

static void an_edit_keeps_every_other_line(void **state)
{
    static const char text[] = "; staff\nann , pw , 5\n\nbad line\nBOB,,6\nBOB,,7";
    const struct account ann = {"ANN", "new", 5, true, 1}, eve = {"eve", "", 8, false, NO_DRIVE};
    struct collector log;

    (void)state;
    assert_edit(parse(&log, text), "ann", &ann,
                "; staff\r\nANN,new,5P,B\r\n\r\nbad line\r\nBOB,,6\r\nBOB,,7\r\n");
    assert_edit(parse(&log, text), "eve", &eve,
                "; staff\r\nann , pw , 5\r\n\r\nbad line\r\nBOB,,6\r\nBOB,,7\r\nEVE,,8\r\n");
    assert_edit(parse(&log, text), "BOB", NULL, "; staff\r\nann , pw , 5\r\n\r\nbad line\r\n");
}

static void a_bad_line_that_comes_first_does_not_change_the_encoding(void **state)
{
    struct collector log;
    char *text = edited(parse(&log, "ANN,,5\n\xff\xfe\nBOB,,6\n"), "ANN", NULL);

    (void)state;
    assert_accounts(parse(&log, text), "BOB,,6\r\n");
    free(text);
}

static void an_edit_turns_utf16_into_utf8(void **state)
{
    static const uint8_t text[] = "\xff\xfe;\0\xe9\0\xac\x20\n\0X\0,\0,\0\x35\0";
    struct collector log;

    (void)state;
    collector_init(&log);
    assert_edit(userid_parse(text, sizeof text - 1, &log.reporter), "NOBODY", NULL,
                ";\xc3\xa9\xe2\x82\xac\r\nX,,5\r\n");
}

static void a_line_appended_after_an_edit_counts_and_padding_does_not_pile_up(void **state)
{
    struct collector log;

    (void)state;
    for (int width = 0; width < RECORD_SIZE; width++) {
        char *first = text_of(";%*s\nANN,,5\n", width, "");
        char *once = edited(parse(&log, first), "NOBODY", NULL);
        char *twice = edited(parse(&log, once), "NOBODY", NULL);
        char *appended = text_of("%sBOB,,6\n", twice);

        assert_string_equal(twice, once);
        assert_accounts(parse(&log, appended), "ANN,,5\r\nBOB,,6\r\n");
        free(first);
        free(once);
        free(twice);
        free(appended);
    }
}

static void an_id_that_would_not_read_back_is_a_fault(void **state)
{
    static const struct account bad[] = {{.id = ""},         {.id = "A,,0P"}, {.id = "A\nB"},
                                         {.id = ";A"},       {.id = "A "},    {.id = "\"A\""},
                                         {.id = "NINECHARS"}};

    (void)state;
    assert_null(userid_fault(&(struct account){.id = "o'hara"}));
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        assert_non_null(userid_fault(&bad[i]));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_line_has_the_manuals_four_fields),
        cmocka_unit_test(the_file_reads_the_same_however_it_was_saved),
        cmocka_unit_test(a_bad_line_is_reported_by_number_and_hurts_no_other),
        cmocka_unit_test(a_line_after_ctrl_z_is_ignored_aloud),
        cmocka_unit_test(a_file_of_rubbish_does_not_flood_the_log),
        cmocka_unit_test(an_edit_keeps_every_other_line),
        cmocka_unit_test(a_bad_line_that_comes_first_does_not_change_the_encoding),
        cmocka_unit_test(an_edit_turns_utf16_into_utf8),
        cmocka_unit_test(a_line_appended_after_an_edit_counts_and_padding_does_not_pile_up),
        cmocka_unit_test(an_id_that_would_not_read_back_is_a_fault),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
