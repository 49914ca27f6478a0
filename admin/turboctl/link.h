/* turboctl's end of a connection to the control socket. */
#ifndef ADMIN_TURBOCTL_LINK_H
#define ADMIN_TURBOCTL_LINK_H

#include "admin/command.h"

struct link {
    int socket;
    struct evbuffer *input; /* NULL while it is closed. */
};

/* Connects and sends the request. False, with errno set, if no daemon can be reached. */
bool link_open(struct link *link, const char *folder, const struct command *command,
               json_t *arguments);

/* Harmless if it is closed. */
void link_close(struct link *link);

/* Takes the object. A failure shows when the replies are read, and so does a daemon's reason. */
void link_send(const struct link *link, json_t *object);

/* Reads once. False if the daemon has closed the connection. */
bool link_read(struct link *link);

/* The next reply that has come whole, for json_decref(), or NULL. */
json_t *link_next(struct link *link);

/* Says on standard error why link_open() has just failed. */
void link_explain(const char *folder);

#endif
