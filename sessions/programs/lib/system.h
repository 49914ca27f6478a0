/* The caller's log-on and slave. Drives are numbered from 0 for A. */
#ifndef PROGRAMS_LIB_SYSTEM_H
#define PROGRAMS_LIB_SYSTEM_H

#include "sessions/programs/lib/calls.h"

enum {
    USER_COUNT = 32
};

#define current_drive() LOW(cpm_call(C_CURRENT_DISK, 0))
#define current_user() LOW(cpm_call(C_USER, CALL_QUERY))

bool is_privileged(void);
uint16_t slave_number(void);

/* Whether the caller may act as this user number. If not, it fails with a message. */
bool may_be_user(uint8_t user);

/* Ends the program unless the log-on is privileged. `deed` is as in "change the bank". */
void require_privilege(const char *deed);

/* Queues a command line, to run when the program has ended. */
void send_command_line(const char *line);

#endif
