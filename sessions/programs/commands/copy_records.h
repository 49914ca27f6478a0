/* The contents of COPY's source, on their way to a draft. Whatever fails says why. */
#ifndef PROGRAMS_COMMANDS_COPY_RECORDS_H
#define PROGRAMS_COMMANDS_COPY_RECORDS_H

#include "sessions/programs/lib/each_file.h"

/* Opens the source, and gives the target its attributes. */
bool open_source(struct selection *selection);

/* Adds the source's records from `first` up to `end` to the draft, which a failure removes. */
bool copy_records(struct selection *selection, uint32_t first, uint32_t end);

#endif
