/* How turboctl shows a command's rows. Only printable ASCII from the daemon gets through. */
#ifndef ADMIN_TURBOCTL_OUTPUT_H
#define ADMIN_TURBOCTL_OUTPUT_H

#include "admin/command.h"

enum {
    CELL_SIZE = 1024,
    MAX_COLUMNS = 32,
};

/* Starts zeroed, and grows with the rows shown. */
struct table_widths {
    int of[MAX_COLUMNS];
};

/* A NULL row stands for the headings. No cell is empty, so that `awk` can count fields. */
const char *output_cell(char cell[CELL_SIZE], const struct column *column, const json_t *row);

void output_json(const json_t *value);

/* One row of a stream, as a line. */
void output_line(const struct column *columns, const json_t *row);

void output_record(const struct column *columns, const json_t *row);

/* Called again with the same widths, it adds to the table. */
void output_table(const struct column *columns, const json_t *rows, struct table_widths *widths);

/* A line on standard error, after the program's name. */
void output_remark(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif
