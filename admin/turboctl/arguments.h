/* turboctl's command line. */
#ifndef ADMIN_TURBOCTL_ARGUMENTS_H
#define ADMIN_TURBOCTL_ARGUMENTS_H

#include "admin/command.h"

struct invocation {
    const char *folder;
    bool json, help, version;
    const struct command *command; /* NULL if none was named. */
    const char *group;             /* The first word of a command's two, if only that was. */
    json_t *arguments;             /* For json_decref(). */
};

/* False, having said why, if it makes no sense. A password is still to be added. */
bool arguments_parse(struct invocation *invocation, int count, char **words);

/* Whether the command's name has two words, of which `word` is the first. */
bool arguments_in_group(const struct command *command, const char *word);

#endif
