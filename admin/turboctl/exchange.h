/* One command, from its request to what is shown of its answer. */
#ifndef ADMIN_TURBOCTL_EXCHANGE_H
#define ADMIN_TURBOCTL_EXCHANGE_H

#include "admin/transcript.h"
#include "admin/turboctl/arguments.h"
#include "admin/turboctl/link.h"
#include "admin/turboctl/output.h"

#include <termios.h>

struct exchange {
    const struct invocation *invocation;
    const struct manner *manner;
    struct link link;
    json_t *rows; /* Not yet shown. */
    struct table_widths widths;

    /* For the manner. */
    int input;  /* What is sent on to the daemon, or -1. */
    bool quiet; /* Standard output holds a file, and so no message. */
    bool raw, after_return;
    struct termios saved_mode;
    struct transcript transcript;
    struct evbuffer *file;
    int daemon; /* Readable once the daemon has ended, or -1. */
};

/* What turboctl itself does for a command. Each is optional, and says why when it gives false. */
struct manner {
    bool (*prepare)(struct exchange *exchange);
    void (*requested)(struct exchange *exchange);

    /* May change or drop bytes that were read from `input`. False ends the exchange. */
    bool (*sending)(struct exchange *exchange, uint8_t *bytes, size_t *count);
    void (*received)(struct exchange *exchange, const uint8_t *bytes, size_t count);

    /* Before the result is shown, if `prepare` has succeeded. */
    bool (*finish)(struct exchange *exchange, enum outcome outcome);
};

extern const struct manner manner_run, manner_watch, manner_put, manner_get, manner_shutdown;

enum outcome exchange_perform(const struct invocation *invocation);

void exchange_end_input(struct exchange *exchange);

/* Writes a guest's bytes to standard output, without their escape sequences. */
void exchange_show_plain(struct exchange *exchange, const uint8_t *bytes, size_t count);

#endif
