/* Decides who may call. */
#ifndef SERVER_ADMISSION_H
#define SERVER_ADMISSION_H

#include "server/config.h"
#include "sessions/session.h"

struct admission {
    struct sessions *sessions;
    struct reporter *reporter;
    size_t max_callers;
    bool full; /* And the operator has been told. */
};

/* Raises the descriptor limit as far as it goes, and keeps what the drives need from callers. */
void admission_configure(struct admission *admission, const struct config *config,
                         unsigned drive_count);

/* NULL to let one more caller in, and otherwise what to tell them. */
const char *admission_refusal(struct admission *admission);

#endif
