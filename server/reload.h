/* Puts a changed turbod.conf in force. */
#ifndef SERVER_RELOAD_H
#define SERVER_RELOAD_H

#include "server/listeners.h"
#include "server/system.h"

/*
 * Applies all of the file or, if it returns false, none. `reporter` is told of faults, and of
 * changes that must wait for a restart.
 */
bool reload(struct system *system, struct listeners *listeners, struct reporter *reporter);

#endif
