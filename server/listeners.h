/* All the listeners, kept in step with the configuration. */
#ifndef SERVER_LISTENERS_H
#define SERVER_LISTENERS_H

#include "server/data_folder.h"
#include "server/listener.h"

struct listeners {
    struct listener_host host;
    const struct data_folder *folder;
    struct listener *open[MAX_LISTENERS];
    size_t count;
    char addresses[MAX_LISTENERS * ADDRESS_TEXT_SIZE]; /* With spaces between. */
};

/*
 * Opens, changes and closes listeners, and announces the new ones on standard output. Callers stay
 * on. False, having told `reporter` why and changed nothing, if a port or a file cannot be had.
 */
bool listeners_apply(struct listeners *listeners, const struct config *config,
                     struct reporter *reporter);

void listeners_close(struct listeners *listeners);

#endif
