/* turbod's command line. */
#ifndef SERVER_FLAGS_H
#define SERVER_FLAGS_H

#include "admin/command.h"
#include "server/address.h"

struct flags {
    const char *folder, *command;
    bool init, listen;
    union address address;
};

/* The flags, for the parser, the help, the manual page and the completion. */
extern const struct command flags_turbod;

/* Exits after --help and --version, and having said why if the words make no sense. */
struct flags flags_parse(int count, char **words);

#endif
