/* What control codes do to a page, and the PDFs as another program reads them. */
#include "server/printers/page.h"
#include "tests/server/printers/reader.h"
#include "tests/server/printers/shop.h"

struct proof {
    struct page page;
    struct bytes text;
};

static void add_cell(struct bytes *text, struct cell cell)
{
    bytes_append(text, cell.letter ? &cell.letter : " ", 1);
    bytes_append(text, "*", cell.bold);
    bytes_append(text, "_", cell.underlined);
    bytes_append(text, &cell.overprint, cell.overprint != 0);
}

/* Writes each line that has ink as its number and its cells, and a bar after the page. */
static void describe(struct page *page)
{
    struct bytes *text = &CONTAINER_OF(page, struct proof, page)->text;

    for (unsigned line = 0; line < PAGE_LINES; line++) {
        const struct cell *cells = page->cells[line];
        unsigned length = page->columns;
        char number[sizeof "[66]"];

        while (length && !cells[length - 1].letter && !cells[length - 1].underlined)
            length--;
        bytes_append(text, number, length ? snprintf(number, sizeof number, "[%u]", line) : 0);
        for (unsigned column = 0; column < length; column++)
            add_cell(text, cells[column]);
    }
    bytes_append(text, "|", 1);
}

static void assert_pages(const char *job, const char *expected)
{
    struct proof proof = {.page = {.columns = 10, .eject = describe}};

    while (*job)
        page_put(&proof.page, *job++);
    page_finish(&proof.page);
    assert_string_equal(proof.text.data, expected);
    bytes_free(&proof.text);
}

static void striking_twice_makes_bold_and_underline(void **state)
{
    (void)state;
    assert_pages("a\ba_\bbc\b_d", "[0]a*b_c_d|");
    assert_pages("one two\r    two\r___\r\nx", "[0]o_n_e_ t*w*o*[1]x|");
    assert_pages("\b\bO\b/", "[0]O/|");
}

static void tabs_margins_and_stray_codes_keep_the_columns(void **state)
{
    (void)state;
    assert_pages("a\tb\t\tc", "[0]a       b[1]c|");
    assert_pages("0123456789   \r\n0123456789ab", "[0]0123456789[1]0123456789[2]ab|");
    assert_pages("\033E\xe1\a\x7f\x8d\x8az", "[0]a[1]z|");
}

static void pages_end_at_a_form_feed_or_after_66_lines(void **state)
{
    char *feeds = run_of('\n', PAGE_LINES - 1), *job = text_of("%sa\n\fb%s\nc", feeds, feeds);

    (void)state;
    assert_pages("\fa\fb\f\r\n", "[0]a|[0]b|");
    assert_pages(job, "[65]a|[0]b|[0]c|");
    free(feeds);
    free(job);
}

#ifdef HAVE_PDF

/* Runs one of poppler's tools on the PDF of a job. */
static void assert_tool_shows(struct shop *shop, int64_t id, const char *tool, const char *pattern)
{
    char *name = text_of("printers/A/*%d-SYSTEM.pdf", (int)id), *path;

    await_job(shop, id, PRINT_DONE);
    assert_int_equal(count_files(shop->rig->folder, name, &path), 1);
    assert_reads_as(path, tool, pattern);
    free(name);
    free(path);
}

static void a_pdf_has_the_jobs_text_pages_and_bold(void **state)
{
    configure(*state, "device = pdf");
    submit(*state, "(plain\\) B\bB u\b_\r\n\fsecond\r\n\f");
    assert_tool_shows(*state, 1, "pdftotext -layout \"$0\" -", "^.plain\\\\. B u\n\fsecond\n\f$");
    assert_tool_shows(*state, 1, "pdffonts \"$0\"", "Courier-Bold");
    assert_tool_shows(*state, 1, "pdfinfo \"$0\"", "612 x 792 pts");
    submit(*state, "\f");
    assert_tool_shows(*state, 2, "pdfinfo \"$0\"", "Pages: +1\n");
}

static void wide_lines_turn_the_paper_and_bars_are_green(void **state)
{
    char *line = run_of('w', WIDE_COLUMNS);

    configure(*state, "device = pdf\npaper = A4\ncolumns = 132\nbackground = green-bar");
    submit(*state, line);
    assert_tool_shows(*state, 1, "pdfinfo \"$0\"", "841.89 x 595.28 pts");
    assert_tool_shows(*state, 1, "pdftotext \"$0\" -", "^w{132}\n");
    assert_tool_shows(*state, 1, "pdftoppm -x 4 -y 70 -W 1 -H 1 \"$0\" | tail -c 3 | od -An -tu1",
                      "219 242 219");
    free(line);
}

static void submit_repeated(struct shop *shop, const char *text, unsigned times)
{
    struct bytes job = {0};

    while (times--)
        bytes_append(&job, text, strlen(text));
    submit(shop, job.data);
    bytes_free(&job);
}

static void a_job_too_big_for_a_pdf_fails_alone(void **state)
{
    struct shop *shop = *state;

    configure(shop, "device = pdf");
    submit_repeated(shop, "x\f", 1001);
    submit_repeated(shop, "a\ba\b-\b_b", 140000);
    submit_repeated(shop, "x\f", 1000);
    assert_tool_shows(shop, 3, "pdfinfo \"$0\"", "Pages: +1000\n");
    assert_int_equal(job_of(shop->rig, 1).state, PRINT_FAILED);
    assert_non_null(strstr(job_of(shop->rig, 2).note, "too long for one PDF"));
    assert_int_equal(count_files(shop->rig->folder, "printers/A/*", NULL), 1);
}

#else

static void without_libharu_the_printer_says_so(void **state)
{
    configure(*state, "device = pdf");
    submit(*state, "kept");
    await_fault(*state, "built without PDF");
}

#endif

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(striking_twice_makes_bold_and_underline),
        cmocka_unit_test(tabs_margins_and_stray_codes_keep_the_columns),
        cmocka_unit_test(pages_end_at_a_form_feed_or_after_66_lines),
#ifdef HAVE_PDF
        SHOP_TEST(a_pdf_has_the_jobs_text_pages_and_bold),
        SHOP_TEST(wide_lines_turn_the_paper_and_bars_are_green),
        SHOP_TEST(a_job_too_big_for_a_pdf_fails_alone),
#else
        SHOP_TEST(without_libharu_the_printer_says_so),
#endif
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
