/* A sheet in a line printer: what a job's characters and control codes leave on it. */
#ifndef SERVER_PRINTERS_PAGE_H
#define SERVER_PRINTERS_PAGE_H

#include "server/sections/printer.h"

enum {
    PAGE_LINES = 66
};

struct cell {
    char letter, overprint; /* 0 for none. */
    bool bold, underlined;
};

/* Starts as zeros, but for `columns` and `eject`. */
struct page {
    unsigned columns;
    void (*eject)(struct page *page); /* Takes a finished sheet. */

    struct cell cells[PAGE_LINES][WIDE_COLUMNS];
    unsigned line, column;
    bool inked, escaped;
};

void page_put(struct page *page, uint8_t byte);

/* Ejects the last sheet, unless it is blank. */
void page_finish(struct page *page);

#endif
