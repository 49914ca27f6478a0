#include "sessions/terminal.h"

enum {
    PIECE_SIZE = 1024,
    SEVEN_BITS = 0x7f,
};

size_t terminal_input(struct terminal *terminal, uint8_t *bytes, size_t count)
{
    size_t kept = 0;

    for (size_t i = 0; i < count; i++) {
        uint8_t byte = bytes[i];
        bool completes_return = terminal->after_return && (byte == '\n' || byte == '\0');

        terminal->after_return = byte == '\r';
        if (!completes_return)
            bytes[kept++] = byte == '\n' ? '\r' : byte;
    }
    return kept;
}

void terminal_output(const uint8_t *bytes, size_t count,
                     void (*show)(void *, const uint8_t *bytes, size_t count), void *argument)
{
    uint8_t piece[PIECE_SIZE];

    while (count > 0) {
        size_t size = count < sizeof piece ? count : sizeof piece;

        /* WordStar and others use bit 7 as a mark, and period terminals ignored it. */
        for (size_t i = 0; i < size; i++)
            piece[i] = bytes[i] & SEVEN_BITS;
        show(argument, piece, size);
        bytes += size;
        count -= size;
    }
}
