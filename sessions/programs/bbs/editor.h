/* The line editor. It works on `message`, in memory alone. */
#ifndef PROGRAMS_BBS_EDITOR_H
#define PROGRAMS_BBS_EDITOR_H

#include "sessions/programs/lib/program.h"

/* Goes on from the lines that there are. True if the caller wants them saved. */
bool editor_run(void);

/* Turns the text into a short quotation of itself. */
void editor_quote(void);

#endif
