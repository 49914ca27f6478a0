/* Tiny Z80 programs that drive a line. */
#ifndef TESTS_SESSIONS_GUESTS_H
#define TESTS_SESSIONS_GUESTS_H

#include "tests/support/daemon.h"

/*
 * Gives the user these programs on drive A:
 *   SPIN   prints ! and loops for ever
 *   FLOOD  prints x for ever
 *   ECHO   prints ! and then each key, read raw, until a full stop
 *   CLEAR  the same on a transparent line
 *   SIZE   prints < and two characters whose codes are the screen's columns and rows
 *   HIGH   prints OK with bit 7 set
 */
void guests_install(const struct daemon *daemon, unsigned user);

#endif
