/*
 * Lets output through at a modem's speed. The time goes by the characters that the program wrote,
 * not by the bytes that they became, so a screen takes as long on every terminal.
 */
#ifndef SESSIONS_PACER_H
#define SESSIONS_PACER_H

#include <event2/buffer.h>
#include <event2/event.h>
#include <stdbool.h>

struct pacer;

/* Gets a buffer, and must take `count` bytes from its front. */
typedef void pacer_callback(void *argument, struct evbuffer *queue, size_t count);

struct pacer *pacer_new(struct event_base *base, unsigned baud, pacer_callback *release,
                        void *argument);

/* Takes NULL as well. */
void pacer_free(struct pacer *pacer);

void pacer_add(struct pacer *pacer, const void *bytes, size_t count);

/* Says how many characters the bytes that were added stand for. */
void pacer_charge(struct pacer *pacer, size_t characters);

/* The bytes that it holds, and the microseconds that they will take. */
size_t pacer_held(const struct pacer *pacer);
int64_t pacer_backlog(const struct pacer *pacer);

#endif
