/* A benchmark's output: the Markdown tables of docs/performance.md. */
#ifndef TESTS_BENCH_FIGURES_H
#define TESTS_BENCH_FIGURES_H

#include <stdbool.h>

struct cell {
    char text[128];
};

struct cell cell(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Prints a heading and the top of a table. */
void figures_begin(const char *title);

void figure(struct cell name, struct cell turbod, struct cell peer, struct cell target, bool met);

/* A figure that has no target. */
void figure_aside(struct cell name, struct cell turbod, struct cell peer);

/* The file under $TURBOD_SOFTWARE, for free(). If it is NULL, call figure_skipped(). */
char *software_if_any(const char *name);
void figure_skipped(const char *name);

/* For the best of several runs. `*least` starts as 0. */
void keep_least(double *least, double value);

#endif
