/* What the programs' help, their manual pages and their completions have in common. */
#ifndef ADMIN_USAGE_H
#define ADMIN_USAGE_H

#include "admin/command.h"

/* Names the folder for turboctl, in place of the default. */
#define USAGE_FOLDER_VARIABLE "TURBOD_DATA"
/* The systemd unit's data folder, under any prefix. */
#define USAGE_SERVICE_FOLDER "/var/lib/turbod"

enum {
    SPELLING_SIZE = 64
};

/* turboctl itself: the options that go with any command. */
extern const struct command usage_turboctl;

/* As it is typed: "ID", "--user N" or "--privileged". NULL if it is not typed. */
const char *usage_spell(const struct parameter *parameter, char spelling[SPELLING_SIZE]);

/* Prints the rest of a line such as "user add ID [--user N]", from the name on. */
void usage_synopsis(FILE *stream, const struct command *command);

/* Two columns. `meaning` may have several lines. */
void usage_item(FILE *stream, const char *item, const char *meaning);
void usage_parameters(FILE *stream, const struct command *command);

#endif
