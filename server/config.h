/* The configuration: a plain value, which holds no pointer and needs no freeing. */
#ifndef SERVER_CONFIG_H
#define SERVER_CONFIG_H

#include "kernel/kernel.h"
#include "server/sections/admission.h"
#include "server/sections/channel.h"
#include "server/sections/drive.h"
#include "server/sections/listener.h"
#include "server/sections/printer.h"

#include <stdio.h>

#define CONFIG_FILE_NAME "turbod.conf"

struct config {
    struct kernel_settings kernel;
    unsigned max_callers; /* 0 follows the descriptor limit. */
    struct listener_config listeners[MAX_LISTENERS];
    size_t listener_count;
    struct admission_config admission;
    struct channel_config channels[COMM_CHANNEL_COUNT];
    struct drive_config drives[DRIVE_COUNT];
    struct printer_config printers[PRINTER_COUNT];
};

/* A missing file gives the defaults. False, having reported every bad line, if it has any. */
bool config_read(struct config *config, const char *path, struct reporter *reporter);

/* Puts one listener, with default settings, in place of them all. */
void config_listen_only(struct config *config, const union address *address);

/* Writes every setting, commented, at its default. */
void config_write_default(FILE *file);

#endif
