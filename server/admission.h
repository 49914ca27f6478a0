/* Decides who may call, and keeps count of those who do. */
#ifndef SERVER_ADMISSION_H
#define SERVER_ADMISSION_H

#include "server/config.h"
#include "sessions/bans.h"
#include "sessions/session.h"

struct admission;

struct call {
    const struct cidr *address;
    const struct listener_config *listener;
    unsigned extra_descriptors; /* That its line holds beside its socket. */
};

/* Only at start-up. NULL, having reported why, if the bans cannot be read. */
struct admission *admission_new(struct sessions *sessions, const struct kernel_host *host);

/* After sessions_free(). */
void admission_free(struct admission *admission);

/*
 * For calls from now on. Raises the descriptor limit as far as it goes, and keeps what the drives
 * need from callers.
 */
void admission_configure(struct admission *admission, const struct config *config,
                         unsigned drive_count, struct reporter *reporter);

size_t admission_max_callers(const struct admission *admission);
struct bans *admission_bans(struct admission *admission);

/*
 * A call must pass both of these, which return NULL, or else what to tell it. The first counts it,
 * and comes before anything is spent on it. The second may give it another caller's line.
 */
const char *admission_screen(struct admission *admission, const struct call *call);
const char *admission_find_line(struct admission *admission, const struct call *call);

/* Starts the session of a call that has just found a line. Fills in the address and `notify`. */
void admission_enter(struct admission *admission, const struct call *call,
                     struct bufferevent *connection, struct session_options options);

#endif
