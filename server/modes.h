/* The two ways to use a system. Each stops it before returning whether all went well. */
#ifndef SERVER_MODES_H
#define SERVER_MODES_H

#include "server/system.h"

/* Takes calls and turboctl's commands until a signal comes. */
bool serve(struct system *system);

/* Runs one command line on standard input and output. */
bool execute(struct system *system, const char *command);

#endif
