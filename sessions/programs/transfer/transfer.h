/* What the three commands share: the command line, and the words before and after. */
#ifndef PROGRAMS_TRANSFER_TRANSFER_H
#define PROGRAMS_TRANSFER_TRANSFER_H

#include "sessions/programs/lib/request.h"

struct protocol {
    const char *name;
    struct syntax sending, receiving; /* With `files_min` 0, it carries names and batches. */
    bool (*send_file)(void);          /* Sends the outgoing file. False if that is refused. */
    void (*end_batch)(void);          /* Optional. */
    void (*receive)(void);
};

/* Its first file is the pattern being sent, or what was named for receiving. */
extern struct request command;

/* Does what the command tail says, and returns main's result. */
int transfer(const struct protocol *protocol);

#endif
