/* How the lower layers tell the operator something. The server supplies the log. */
#ifndef STORAGE_BASE_REPORT_H
#define STORAGE_BASE_REPORT_H

struct reporter {
    /* Gets one line, without its newline, in which report() has made control bytes harmless. */
    void (*say)(struct reporter *reporter, const char *line);
};

/* Replaces each byte that is not printable ASCII with `?`. */
void make_printable(char *text);

/* Only for the loop's thread. */
void report(struct reporter *reporter, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

#endif
