/* The parts of the manual pages and of the completion that come from the programs' tables. */
#ifndef SERVER_REFERENCE_PARTS_H
#define SERVER_REFERENCE_PARTS_H

#include <stdio.h>

void manual_turbod_options(FILE *page);
void manual_turboctl_options(FILE *page);
void manual_commands(FILE *page);
void manual_settings(FILE *page);

/* The entries of the array that packaging/completion.bash.in describes. */
void completion_table(FILE *script);

#endif
