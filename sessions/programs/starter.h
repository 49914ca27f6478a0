/* The files that a new bulletin board starts with, which the build compiles into the daemon. */
#ifndef SESSIONS_PROGRAMS_STARTER_H
#define SESSIONS_PROGRAMS_STARTER_H

#include "sessions/programs/stock.h"

extern const struct stock_file starter_files[];
extern const size_t starter_file_count;

#endif
