/* Gives the kernel the printers that the configuration describes. */
#ifndef SERVER_PRINTERS_PRINTERS_H
#define SERVER_PRINTERS_PRINTERS_H

#include "kernel/kernel.h"
#include "server/data_folder.h"
#include "server/sections/printer.h"

#include <event2/event.h>

struct printers {
    struct kernel *kernel;
    struct event_base *base;
    const struct data_folder *folder;
    struct printer_config applied[PRINTER_COUNT]; /* Starts as zeros. */
};

/*
 * At the start, after spooler_load(), and on each reload. It replaces only the printers that have
 * changed, each after its job in progress. One that cannot work goes off line at its first job.
 */
void printers_apply(struct printers *printers, const struct printer_config configs[PRINTER_COUNT]);

#endif
