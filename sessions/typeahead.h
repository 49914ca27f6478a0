/* Typed bytes on their way to a slave, which may have no room for them yet. */
#ifndef SESSIONS_TYPEAHEAD_H
#define SESSIONS_TYPEAHEAD_H

#include "kernel/slave.h"
#include "sessions/terminal.h"

#include <event2/event.h>

/* Takes no memory while empty. Its owner fills in the first three, and bounds it by not reading. */
struct typeahead {
    struct event_base *base;
    struct terminal *terminal;
    struct slave *slave;
    struct event *patience; /* Only while the keyboard holds what may be a lone ESC. */
    uint8_t *bytes;
    size_t count;
};

void typeahead_add(struct typeahead *typeahead, const uint8_t *bytes, size_t count);

/* Gives the slave as much as it takes. */
void typeahead_deliver(struct typeahead *typeahead);

/* The same, with what the keyboard holds. */
void typeahead_flush(struct typeahead *typeahead);

/* For when the slave has ended. */
void typeahead_clear(struct typeahead *typeahead);

#endif
