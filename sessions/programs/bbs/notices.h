/*
 * Lines from one node to another. Each node has a FIFO that never waits: when a node is too far
 * behind, it alone misses lines.
 */
#ifndef PROGRAMS_BBS_NOTICES_H
#define PROGRAMS_BBS_NOTICES_H

#include "sessions/programs/lib/program.h"

/* Call it before the node has a name. A new call drops what was meant for the last. */
void notices_open(bool new_call);

/* Sets the line that the next sends carry. The format is say()'s. */
void notice_compose(const char *format, ...);

/* To each node that is in chat, this one included. */
void notice_send_to_chat(void);

/* False if that caller is not on. */
bool notice_send_to(const char *name);

/* If any are waiting, wipes the `typed` characters of the current line and shows them. */
bool notices_show(uint8_t typed);

#endif
