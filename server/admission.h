/* Decides who may call, and keeps count of those who do. */
#ifndef SERVER_ADMISSION_H
#define SERVER_ADMISSION_H

#include "server/config.h"
#include "sessions/bans.h"
#include "sessions/session.h"

struct admission;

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
 * Counts a call, on a listener with these lists. NULL if it may come in, though perhaps in another
 * caller's place; otherwise what to tell it.
 */
const char *admission_refusal(struct admission *admission, const struct cidr *address,
                              const struct access_lists *access);

/* Starts the session of a call that was not refused. Fills in the address and `notify` itself. */
void admission_enter(struct admission *admission, const struct cidr *address,
                     struct bufferevent *connection, struct session_options options);

#endif
