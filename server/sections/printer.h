/* The [printer X] sections. */
#ifndef SERVER_SECTIONS_PRINTER_H
#define SERVER_SECTIONS_PRINTER_H

#include "server/value.h"
#include "storage/print_store.h"

enum printer_kind {
    PRINTER_NONE,
    PRINTER_TEXT,
    PRINTER_PDF,
    PRINTER_COMMAND,
    PRINTER_TCP,
};

enum paper {
    PAPER_LETTER,
    PAPER_A4,
    PAPER_FANFOLD,
};

enum {
    NARROW_COLUMNS = 80,
    WIDE_COLUMNS = 132,
};

struct printer_target {
    enum printer_kind kind;
    char text[CONFIG_TEXT_SIZE]; /* A command, a host, or a folder: empty for printers/X. */
    unsigned port;
};

/* All zeros for a printer that has no section. Two that mean the same have the same bytes. */
struct printer_config {
    struct printer_target target;
    unsigned stall_seconds;
    unsigned paper; /* An enum paper. */
    unsigned columns;
    unsigned green_bar;
};

extern const struct section printer_section;

#endif
