/* How a caller's bytes are framed on a connection. */
#ifndef SESSIONS_PROTOCOL_H
#define SESSIONS_PROTOCOL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Where a protocol's results go. None of these may close the protocol. */
struct protocol_user {
    void (*transmit)(void *user, const void *bytes, size_t count);
    void (*typed)(void *user, const uint8_t *bytes, size_t count);
    void (*interrupted)(void *user);
    void (*resized)(void *user, uint16_t columns, uint16_t rows); /* 0 where unknown. */
    void (*identified)(void *user, const char *terminal_type);    /* Unchecked, of any length. */
};

struct protocol {
    /* Returns the state that the others take. May transmit at once. */
    void *(*open)(const struct protocol_user *calls, void *user, void *argument);

    /* Decodes what came. Returns NULL, or why the line must drop; then it takes no more. */
    const char *(*receive)(void *state, const uint8_t *bytes, size_t count);

    void (*send)(void *state, const uint8_t *bytes, size_t count);

    /* Optional. Asks the other end to pass all eight bits as they are, or to go back to text. */
    void (*set_binary)(void *state, bool binary);

    /* Optional. How much of what was sent the other end is known not to have shown yet. */
    size_t (*unshown)(const void *state);

    /* Optional. Transmits what goes after the last output. */
    void (*finish)(void *state);

    void (*close)(void *state);
};

extern const struct protocol protocol_telnet, protocol_raw;

#endif
