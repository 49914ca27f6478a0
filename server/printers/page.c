#include "server/printers/page.h"

#include <string.h>

enum {
    SEVEN_BITS = 0x7f,
    ESCAPE = 0x1b,
    TAB_STOP = 8,
};

static void eject(struct page *page)
{
    page->eject(page);
    memset(page->cells, 0, sizeof page->cells);
    page->line = page->column = 0;
    page->inked = false;
}

static void new_line(struct page *page)
{
    page->column = 0;
    if (++page->line == PAGE_LINES)
        eject(page);
}

static void strike(struct cell *cell, char letter)
{
    if (letter == '_')
        cell->underlined = true;
    else if (!cell->letter)
        cell->letter = letter;
    else if (cell->letter == letter)
        cell->bold = true;
    else
        cell->overprint = letter;
}

/* Blanks beyond the margin do not wrap, so a padded line takes no second one. */
static void advance(struct page *page, unsigned count)
{
    page->column = page->column + count < page->columns ? page->column + count : page->columns;
}

static void put_letter(struct page *page, char letter)
{
    if (page->column == page->columns)
        new_line(page);
    strike(&page->cells[page->line][page->column++], letter);
    page->inked = true;
}

/* Escape sequences differ from printer to printer: all that is sure is their second byte. */
void page_put(struct page *page, uint8_t byte)
{
    char letter = (char)(byte & SEVEN_BITS);

    if (page->escaped || letter == ESCAPE)
        page->escaped = !page->escaped;
    else if (letter > ' ' && letter <= '~')
        put_letter(page, letter);
    else if (letter == ' ')
        advance(page, 1);
    else if (letter == '\t')
        advance(page, TAB_STOP - page->column % TAB_STOP);
    else if (letter == '\b' && page->column > 0)
        page->column--;
    else if (letter == '\r')
        page->column = 0;
    else if (letter == '\n')
        new_line(page);
    else if (letter == '\f' && (page->inked || page->line > 0))
        eject(page);
}

void page_finish(struct page *page)
{
    if (page->inked)
        eject(page);
}
