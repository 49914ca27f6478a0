/* Typed bytes on their way to a slave, which may have no room for them yet. */
#ifndef SESSIONS_TYPEAHEAD_H
#define SESSIONS_TYPEAHEAD_H

#include "kernel/slave.h"
#include "sessions/terminal.h"

/* Starts zeroed, and takes no memory while empty. Its owner bounds it by not reading. */
struct typeahead {
    uint8_t *bytes;
    size_t count;
};

void typeahead_add(struct typeahead *typeahead, struct terminal *terminal, const uint8_t *bytes,
                   size_t count);

/* Gives the slave as much as it takes. */
void typeahead_deliver(struct typeahead *typeahead, struct slave *slave);

void typeahead_clear(struct typeahead *typeahead);

#endif
