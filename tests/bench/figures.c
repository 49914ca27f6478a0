#include "tests/bench/figures.h"

#include <stdio.h>
#include <stdlib.h>

#include "tests/support/files.h"
#include "tests/support/test.h"

struct cell cell(const char *format, ...)
{
    struct cell made;
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(made.text, sizeof made.text, format, arguments);
    va_end(arguments);
    return made;
}

static void print_row(const char *name, const char *turbod, const char *peer, const char *target,
                      const char *verdict)
{
    printf("| %s | %s | %s | %s | %s |\n", name, turbod, peer, target, verdict);
    fflush(stdout);
}

void figures_begin(const char *title)
{
    printf("\n### %s\n\n", title);
    print_row("Figure", "turbod", "Peer or baseline", "Target", "Met");
    print_row("---", "---", "---", "---", "---");
}

void figure(struct cell name, struct cell turbod, struct cell peer, struct cell target, bool met)
{
    print_row(name.text, turbod.text, peer.text, target.text, met ? "yes" : "**no**");
}

void figure_aside(struct cell name, struct cell turbod, struct cell peer)
{
    print_row(name.text, turbod.text, peer.text, "-", "-");
}

char *software_if_any(const char *name)
{
    const char *folder = getenv("TURBOD_SOFTWARE");

    return folder && host_exists(folder, name) ? software_path(name) : NULL;
}

void figure_skipped(const char *name)
{
    print_row(name, "skipped: not in `TURBOD_SOFTWARE`", "-", "-", "-");
}

void keep_least(double *least, double value)
{
    if (*least == 0 || value < *least)
        *least = value;
}
