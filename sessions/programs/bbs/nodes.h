/*
 * This node and the others. A node's record counts only while its slave is on, and each new call
 * begins by wiping its own, so nothing need be tidied after a hang-up.
 */
#ifndef PROGRAMS_BBS_NODES_H
#define PROGRAMS_BBS_NODES_H

#include "sessions/programs/bbs/door.h"

extern struct node node;
extern uint16_t node_number;

/* Returns true, with `node` as it was, if the tail has the ticket that node_run() gave out. */
bool node_begin(void);

/* Tells the other nodes what is in `node`, and what the caller is doing. */
void node_publish(const char *doing);

/* Finds the next caller who is logged in. Start with 0; returns the node's number, or 0. */
uint16_t node_after(uint16_t number, struct node *found);

/* Says goodbye if the call has lasted, or been idle, too long. */
void node_check_time(void);
uint16_t node_minutes_left(void);

/* Runs a command line, and then the board again. None of it may be text that a caller chose. */
_Noreturn void node_run(const char *command, const char *doing, uint8_t menu);

_Noreturn void node_end(const char *farewell);

#endif
