/* What the commands that act on callers share. */
#ifndef ADMIN_SLAVES_H
#define ADMIN_SLAVES_H

#include "admin/request.h"
#include "kernel/slave.h"

/* The fields of two parameters. A slave's number is soon used again, and the second tells apart. */
#define SLAVE_PARAMETER                                                                            \
    "slave", PARAMETER_NUMBER, "N", "The slave's number, from \"turboctl who\"",                   \
        .least = 1, .most = UINT16_MAX
#define CONNECTED_PARAMETER                                                                        \
    "connected", PARAMETER_NUMBER, "TIME",                                                         \
        "Only if it is the caller who connected at this Unix time", .most = INT64_MAX

/* The slave that those name. NULL, with the closing message set, if there is none. */
struct slave *slaves_named(struct request *request, struct slave_status *status);

/* Whether the argument "message", if any, is fit for callers. If not, sets the closing message. */
bool slaves_check_message(struct request *request);

struct audience {
    int told, missed;
};

/* Shows a line to every caller. */
struct audience slaves_tell_all(struct request *request, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

#endif
