/* Watches for a caller who has gone quiet. */
#ifndef SESSIONS_IDLE_H
#define SESSIONS_IDLE_H

#include <event2/event.h>

struct idle;

/* Gets the seconds that are left: first as a warning, and then 0. */
typedef void idle_callback(void *argument, unsigned seconds_left);

/* The warning comes a minute before the end, or half-way if that is later. NULL for 0 seconds. */
struct idle *idle_new(struct event_base *base, unsigned seconds, idle_callback *callback,
                      void *argument);

/* These two take NULL as well. */
void idle_note_activity(struct idle *idle);
void idle_free(struct idle *idle);

#endif
