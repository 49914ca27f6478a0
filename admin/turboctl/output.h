/* How turboctl shows a command's rows. Only printable ASCII from the daemon gets through. */
#ifndef ADMIN_TURBOCTL_OUTPUT_H
#define ADMIN_TURBOCTL_OUTPUT_H

#include "admin/command.h"

void output_json(const json_t *value);

/* One row of a stream, as a line. */
void output_line(const struct column *columns, const json_t *row);

void output_record(const struct column *columns, const json_t *row);
void output_table(const struct column *columns, const json_t *rows);

/* A line on standard error, after the program's name. */
void output_remark(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif
