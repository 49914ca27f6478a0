/* Apart from the tests, whose names for the guide's numbers clash with the kernel's. */
#ifndef TESTS_PROGRAMS_TRANSFER_SILENCE_H
#define TESTS_PROGRAMS_TRANSFER_SILENCE_H

#include "kernel/slave.h"

/* Moves the caller's last key so much further into the past. */
void lengthen_silence(struct slave *slave, unsigned seconds);

#endif
