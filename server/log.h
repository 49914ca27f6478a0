/* The daemon's log. Saying something never waits, whatever has become of the output. */
#ifndef SERVER_LOG_H
#define SERVER_LOG_H

#include "storage/base/report.h"

/* Lines that come too fast, or that `output` does not take, are left out and counted. */
struct reporter *log_open(int output);

/* Gives the output a second to take what is left. */
void log_close(struct reporter *reporter);

#endif
