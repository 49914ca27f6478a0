/* Three bytes that choose the terminal, then what a caller sends. Its keys are shown back to it. */
#include "sessions/protocol.h"
#include "sessions/terminal.h"
#include "tests/faults/fuzz/targets.h"

enum {
    CHOICES = 3,
    PLAIN_KEYS = 1 << 0,
    READS_RAW = 1 << 1,
    TRANSPARENT = 1 << 2,
    DIGEST_FACTOR = 31,
};

struct call {
    struct terminal terminal;
    void *telnet;
    bool raw;
    uint64_t digest; /* Of all that is sent back. */
};

static void transmit(void *user, const void *bytes, size_t count)
{
    struct call *call = user;

    for (size_t i = 0; i < count; i++)
        call->digest = call->digest * DIGEST_FACTOR + ((const uint8_t *)bytes)[i];
}

static void show(void *user, const uint8_t *bytes, size_t count)
{
    protocol_telnet.send(((struct call *)user)->telnet, bytes, count);
}

/* Byte by byte, since what is shown bears on how the next key is taken. */
static void typed(void *user, const uint8_t *bytes, size_t count)
{
    struct call *call = user;
    uint8_t keys[1 + KEYBOARD_MOST_HELD];

    for (size_t i = 0; i < count; i++) {
        size_t made = terminal_input(&call->terminal, call->raw, &bytes[i], 1, keys);

        terminal_output(&call->terminal, keys, made, show, call);
    }
}

static void interrupted(void *user)
{
    struct call *call = user;
    uint8_t keys[KEYBOARD_MOST_HELD];

    transmit(call, keys, keyboard_release(&call->terminal.keyboard, keys));
    terminal_notify(&call->terminal, LINE_PROGRAM_ENDED);
}

static void resized(void *user, uint16_t columns, uint16_t rows)
{
    transmit(user, (const uint8_t[]){(uint8_t)columns, (uint8_t)rows}, 2);
}

static void identified(void *user, const char *type)
{
    terminal_set_type(&((struct call *)user)->terminal, type);
}

static uint64_t play(const uint8_t *bytes, size_t size, size_t piece)
{
    static const struct protocol_user user = {transmit, typed, interrupted, resized, identified};
    struct call call = {
        .terminal.settings = {bytes[0] % (EMULATION_H19 + 1), bytes[1] % (CHARACTERS_UTF8 + 1),
                              bytes[2] & PLAIN_KEYS ? KEYS_PLAIN : KEYS_WORDSTAR},
        .raw = bytes[2] & READS_RAW,
    };

    call.telnet = protocol_telnet.open(&user, &call, NULL);
    if (bytes[2] & TRANSPARENT) {
        terminal_notify(&call.terminal, LINE_TRANSPARENT);
        protocol_telnet.set_binary(call.telnet, true);
    }
    for (size_t at = CHOICES; at < size; at += piece)
        protocol_telnet.receive(call.telnet, bytes + at, piece);
    protocol_telnet.close(call.telnet);
    return call.digest;
}

/* How the network cuts the bytes up must make no difference. */
int fuzz_telnet(const uint8_t *bytes, size_t size)
{
    if (size > CHOICES) {
        uint64_t whole = play(bytes, size, size - CHOICES), dribbled = play(bytes, size, 1);

        assert(whole == dribbled);
    }
    return 0;
}
