/* Where printing goes, and the printers. */
#ifndef PROGRAMS_LIB_PRINTING_H
#define PROGRAMS_LIB_PRINTING_H

#include "sessions/programs/lib/program.h"

enum {
    PRINTER_COUNT = 16
};

enum print_mode {
    PRINT_DIRECT,
    PRINT_SPOOLED,
    PRINT_TO_CONSOLE,
};

struct routing {
    uint8_t mode;
    uint8_t unit;  /* 1 for printer or queue A. With 0 output is discarded, or left unqueued. */
    uint8_t drive; /* 0 for A. */
};

void routing_get(struct routing *routing);
void routing_set(const struct routing *routing);

struct printer {
    uint8_t queue; /* 1 for A, and 0 if it is off line. */
    bool stopped;
};

/* Printers count from 0 for A. False if there is no such printer. */
bool printer_get(uint8_t number, struct printer *printer);

/* Ends the program if there is no such printer. */
void require_printer(uint8_t number);

#endif
