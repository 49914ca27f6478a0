/* The kinds of printer. Each is a feed's `driver`. */
#ifndef SERVER_PRINTERS_DRIVERS_H
#define SERVER_PRINTERS_DRIVERS_H

#include "server/printers/feed.h"

bool print_to_text(struct feed *feed);
bool print_to_pdf(struct feed *feed);
bool print_to_command(struct feed *feed);
bool print_to_tcp(struct feed *feed);

/* Makes the job's file in the printer's folder: whole and durable, or not at all. */
bool print_to_file(struct feed *feed, const char *extension, bool (*fill)(struct feed *, FILE *));

#endif
