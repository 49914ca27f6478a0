/* The caller's line, with every byte passing as it is. Times are in ticks. */
#ifndef PROGRAMS_TRANSFER_LINK_H
#define PROGRAMS_TRANSFER_LINK_H

#include "sessions/programs/lib/calls.h"

enum {
    CAN = 0x18,
    LINK_SILENT = -1,
    TRIES = 10, /* At any one step. */
};

/* A silence that ends a burst, one that is an error, and one that outlasts a slow block. */
extern uint16_t short_wait, usual_wait, long_wait;

void link_open(void);

/* Throws away what still comes, which would otherwise be taken for commands. */
void link_close(void);

/* A byte, or LINK_SILENT. */
int link_get(uint16_t wait);

void link_put(uint8_t byte);

/* Tells the other side to stop, and waits until it has. */
void link_cancel(void);

/* Cancels, drops the upload if there is one, and ends the program. `cause` may have a %s. */
_Noreturn void give_up(const char *cause, const char *detail);
_Noreturn void give_up_cancelled(void);

/* Counts a failed try, and gives up if it was the last. */
void count_try(uint8_t *tries, bool was_silent);

#endif
