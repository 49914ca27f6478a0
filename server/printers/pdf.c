/* A folder with a PDF for each job. */
#include "server/printers/drivers.h"

#ifndef HAVE_PDF

bool print_to_pdf(struct feed *feed)
{
    return feed_fail(feed, "this turbod was built without PDF; install libharu and build again");
}

#else

#include "server/printers/page.h"
#include "storage/base/alloc.h"

#include <hpdf.h>
#include <stdlib.h>

/* libharu holds the whole document in memory. A mark is a run of letters, or a rule. */
enum {
    MOST_PAGES = 1000,
    MOST_MARKS = 400000,
};

/* Lengths are in points. */
enum {
    MARGIN = 24,
    BAR_LINES = 3,
};

/* As parts of the font's size. */
#define COURIER_WIDTH 0.6F
#define LEAST_LINE_HEIGHT 0.94F
#define BASELINE 0.24F
#define RULE_HEIGHT 0.06F
#define RULE_LIFT 0.04F

#define BAR_GREEN 0.86F, 0.95F, 0.86F

static const struct size {
    float width, height;
} paper_sizes[] = {
    [PAPER_LETTER] = {612, 792},
    [PAPER_A4] = {595.28F, 841.89F},
    [PAPER_FANFOLD] = {1071, 792},
};

enum ink {
    NO_INK,
    REGULAR,
    BOLD,
    RULE,
};

struct document {
    struct page page;
    bool green_bar;
    struct size size;
    float font_size, line_height, left;
    HPDF_Doc pdf;
    HPDF_Page sheet;
    unsigned pages, marks;
};

struct stroke {
    enum ink ink;
    char letter;
};

static struct stroke letter_of(const struct cell *cell)
{
    return (struct stroke){!cell->letter ? NO_INK : cell->bold ? BOLD : REGULAR, cell->letter};
}

static struct stroke overprint_of(const struct cell *cell)
{
    return (struct stroke){cell->overprint ? REGULAR : NO_INK, cell->overprint};
}

static struct stroke underline_of(const struct cell *cell)
{
    return (struct stroke){cell->underlined ? RULE : NO_INK, '_'};
}

static float bottom_of(const struct document *document, unsigned line)
{
    return document->size.height - MARGIN - (float)(line + 1) * document->line_height;
}

static void mark(struct document *document, unsigned line, unsigned column, enum ink ink,
                 const char *text, unsigned length)
{
    HPDF_Page sheet = document->sheet;
    float size = document->font_size, y = bottom_of(document, line);
    float x = document->left + (float)column * size * COURIER_WIDTH;

    document->marks++;
    if (ink == RULE) {
        HPDF_Page_Rectangle(sheet, x, y + size * RULE_LIFT, (float)length * size * COURIER_WIDTH,
                            size * RULE_HEIGHT);
        HPDF_Page_Fill(sheet);
        return;
    }
    HPDF_Page_BeginText(sheet);
    HPDF_Page_SetFontAndSize(
        sheet,
        HPDF_GetFont(document->pdf, ink == BOLD ? "Courier-Bold" : "Courier", "WinAnsiEncoding"),
        size);
    HPDF_Page_TextOut(sheet, x, y + size * BASELINE, text);
    HPDF_Page_EndText(sheet);
}

/* Draws one layer of a line, in runs of one ink. A run of letters goes on across blanks. */
static void draw_layer(struct document *document, unsigned line,
                       struct stroke (*stroke_of)(const struct cell *))
{
    const struct cell *cells = document->page.cells[line];
    unsigned columns = document->page.columns;

    for (unsigned start = 0, length; start < columns; start += length ? length : 1) {
        enum ink ink = stroke_of(&cells[start]).ink;
        char text[WIDE_COLUMNS + 1];

        length = 0;
        for (unsigned i = 0; ink && start + i < columns; i++) {
            struct stroke stroke = stroke_of(&cells[start + i]);

            if (stroke.ink != ink && (stroke.ink || ink == RULE))
                break;
            text[i] = (char)(stroke.ink ? stroke.letter : ' ');
            length = stroke.ink ? i + 1 : length;
        }
        text[length] = '\0';
        if (length)
            mark(document, line, start, ink, text, length);
    }
}

static void add_sheet(struct document *document)
{
    HPDF_Page sheet = document->sheet = HPDF_AddPage(document->pdf);

    HPDF_Page_SetWidth(sheet, document->size.width);
    HPDF_Page_SetHeight(sheet, document->size.height);
    if (!document->green_bar)
        return;
    HPDF_Page_SetRGBFill(sheet, BAR_GREEN);
    for (unsigned line = BAR_LINES - 1; line < PAGE_LINES; line += 2 * BAR_LINES)
        HPDF_Page_Rectangle(sheet, 0, bottom_of(document, line), document->size.width,
                            BAR_LINES * document->line_height);
    HPDF_Page_Fill(sheet);
    HPDF_Page_SetGrayFill(sheet, 0);
}

static bool too_long(const struct document *document)
{
    return document->pages > MOST_PAGES || document->marks > MOST_MARKS;
}

static void draw_page(struct page *page)
{
    struct document *document = CONTAINER_OF(page, struct document, page);

    document->pages++;
    if (too_long(document) || HPDF_GetError(document->pdf))
        return;
    add_sheet(document);
    for (unsigned line = 0; line < PAGE_LINES; line++) {
        draw_layer(document, line, letter_of);
        draw_layer(document, line, overprint_of);
        draw_layer(document, line, underline_of);
    }
}

/* The type is as large as fits. Wide lines go across the paper's longer side. */
static void lay_out(struct document *document, const struct printer_config *config)
{
    struct size size = paper_sizes[config->paper];
    float ems = (float)config->columns * COURIER_WIDTH;

    if (config->columns == WIDE_COLUMNS && size.width < size.height)
        size = (struct size){size.height, size.width};

    float line_height = (size.height - 2 * MARGIN) / PAGE_LINES;
    float by_width = (size.width - 2 * MARGIN) / ems, by_height = line_height / LEAST_LINE_HEIGHT;

    document->page.columns = config->columns;
    document->page.eject = draw_page;
    document->green_bar = config->green_bar;
    document->size = size;
    document->line_height = line_height;
    document->font_size = by_width < by_height ? by_width : by_height;
    document->left = (size.width - ems * document->font_size) / 2;
}

static bool draw_job(struct feed *feed, struct document *document)
{
    while (!too_long(document) && feed_next(feed)) {
        for (size_t i = 0; i < feed->count; i++)
            page_put(&document->page, feed->packet.bytes[i]);
    }
    page_finish(&document->page);
    if (!document->pages)
        draw_page(&document->page);
    if (!too_long(document))
        return feed->whole;
    feed_fail(feed, "too long for one PDF (%d pages, fewer if dense); print it in parts",
              MOST_PAGES);
    feed->verdict.error = PRINTER_REFUSES_JOB;
    return false;
}

static bool save(struct feed *feed, HPDF_Doc pdf, FILE *file)
{
    if (HPDF_GetError(pdf) || HPDF_SaveToStream(pdf) != HPDF_OK)
        return feed_fail(feed, "libharu failed with error %04lX", HPDF_GetError(pdf));
    for (HPDF_UINT32 left = HPDF_GetStreamSize(pdf), count; left > 0; left -= count) {
        HPDF_BYTE bytes[BUFSIZ];

        count = left < sizeof bytes ? left : sizeof bytes;
        if (HPDF_ReadFromStream(pdf, bytes, &count) != HPDF_OK || !count)
            return feed_fail(feed, "libharu lost the end of the document");
        if (fwrite(bytes, 1, count, file) != count)
            return feed_fail_to(feed, "write in its folder");
    }
    return true;
}

static bool render(struct feed *feed, FILE *file)
{
    struct document *document = allocate(sizeof *document);
    char title[sizeof "Job -9223372036854775808"];

    snprintf(title, sizeof title, "Job %lld", (long long)feed->job.id);
    lay_out(document, &feed->setup.config);
    document->pdf = allocated(HPDF_New(NULL, NULL));
    HPDF_SetCompressionMode(document->pdf, HPDF_COMP_ALL);
    HPDF_SetInfoAttr(document->pdf, HPDF_INFO_TITLE, title);

    bool rendered = draw_job(feed, document) && save(feed, document->pdf, file);

    HPDF_Free(document->pdf);
    free(document);
    return rendered;
}

bool print_to_pdf(struct feed *feed)
{
    return print_to_file(feed, "pdf", render);
}

#endif
