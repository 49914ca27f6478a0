/* One connection to the control socket, and what the command that it asks for may do. */
#ifndef ADMIN_REQUEST_H
#define ADMIN_REQUEST_H

#include "admin/command.h"
#include "admin/control.h"
#include "kernel/task.h"

#include <stdatomic.h>
#include <sys/queue.h>

LIST_HEAD(request_list, request);

struct request {
    const struct control_host *host;
    struct process *process; /* The task that runs the command. */
    atomic_bool cancelled;   /* Nobody wants any more. A worker thread may look. */

    /* The rest is request.c's own. */
    struct request_list *list;
    LIST_ENTRY(request) link;
    struct bufferevent *connection; /* NULL once the client has gone. */
    struct event *paused;           /* Runs while the connection is not read. */
    const struct command *command;  /* Set from the task's start to its end. */
    json_t *body;
    struct completion *waiter;
    bool has_turn;
    char message[1024];
};

/* Owns the socket. The request stays in `list` until it frees itself. */
void request_open(struct event_base *base, int socket, const struct control_host *host,
                  struct request_list *list);

/* Makes request_send() and request_wait() return false from now on. */
void request_cancel(struct request *request);

/* Only when no task runs it. */
void request_free(struct request *request);

/* The arguments, which have been checked against the command's parameters. */
const char *request_text(const struct request *request, const char *name, const char *absent);
json_int_t request_number(const struct request *request, const char *name, json_int_t absent);
bool request_flag(const struct request *request, const char *name);

/* Takes the row, and waits while the client is behind. False if nobody wants any more. */
bool request_send(struct request *request, json_t *row);

/* The same outside the task, where nothing may wait. False if the client is too far behind. */
bool request_offer(struct request *request, json_t *row);

/* Whether request_send() would wait now. The task is woken when the client has caught up. */
bool request_is_behind(const struct request *request);

/* The client's next line, for json_decref(), or NULL if none has come. Each wakes the task. */
json_t *request_take(struct request *request);

/* The same, but it waits. NULL if nobody wants any more. */
json_t *request_receive(struct request *request);

/* A remark for the operator that is no part of the result. */
void request_note(struct request *request, const char *text);

/* Waits for request_wake(), or less. False if nobody wants any more. */
bool request_wait(struct request *request);
void request_wake(struct request *request);

/* The same, until a time from time_now() at the latest. */
bool request_wait_until(struct request *request, int64_t deadline);

/* Sets the closing message, and returns `outcome`. */
enum outcome request_end(struct request *request, enum outcome outcome, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Puts what the operator has done to an account or a slave (or "" and 0) in SYSLOG. */
void request_audit(struct request *request, const char *account, unsigned slave);

/* The same, with particulars after the command's name. */
void request_audit_with(struct request *request, const char *account, unsigned slave,
                        const char *format, ...) __attribute__((format(printf, 4, 5)));

#endif
