/* Usage and help, from the command table. */
#ifndef ADMIN_TURBOCTL_HELP_H
#define ADMIN_TURBOCTL_HELP_H

#include "admin/command.h"

/* Lists the commands whose first word is `group`, or all for NULL. */
void help_overview(FILE *stream, const char *group);
void help_command(FILE *stream, const struct command *command);

#endif
