/* A caller on the network, from connect to hang-up. */
#ifndef SESSIONS_SESSION_H
#define SESSIONS_SESSION_H

#include "kernel/slave.h"
#include "sessions/protocol.h"
#include "sessions/terminal_settings.h"

#include <event2/bufferevent.h>

struct session;

enum session_event {
    SESSION_LOGGED_ON,
    SESSION_LOGGED_OFF,
    SESSION_LOGON_FAILED,
    SESSION_ENDED, /* Its connection is closed and it is gone. Comes once, and last. */
};

/* What a listener decides for its callers. No text in it need outlast session_start(). */
struct session_options {
    const struct protocol *protocol;
    void *protocol_argument; /* For its open(). */
    struct slave_options slave;
    struct terminal_settings terminal;
    const char *banner;    /* Shown first, as a program's output is. Lines end in LF or CR LF. */
    unsigned baud;         /* 0 for as fast as it goes. */
    unsigned idle_seconds; /* Without a key or a transfer, before the line drops; 0 for ever. */

    /* Optional. Never called from within session_start(). It may hang up any session. */
    void (*notify)(void *argument, enum session_event event);
    void *argument;
};

/* All the sessions of one kernel. */
struct sessions;

struct sessions *sessions_new(struct kernel *kernel);

/* How many hold a connection, with those whose slave has ended. */
size_t sessions_count(const struct sessions *sessions);

/* Whether any has output that its connection has not yet taken. */
bool sessions_sending(const struct sessions *sessions);

/* Closes what is left. The kernel must have stopped. */
void sessions_free(struct sessions *sessions);

/* Owns the connection from here on. If no slave can start, tells the caller so and hangs up. */
struct session *session_start(struct sessions *sessions, struct bufferevent *connection,
                              const struct session_options *options);

/*
 * Shows `farewell`, unless it is NULL, and ends the call; `reason` is for the log. Harmless if the
 * call is ending already. SESSION_ENDED follows later, within seconds.
 */
void session_hang_up(struct session *session, const char *farewell, const char *reason);

/* The same, but the connection closes in this turn of the loop, and what it cannot take is lost. */
void session_dismiss(struct session *session, const char *farewell, const char *reason);

#endif
