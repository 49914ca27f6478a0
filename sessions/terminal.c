#include "sessions/terminal.h"

enum {
    PIECE_SIZE = 1024,
    SEVEN_BITS = 0x7f,
};

void terminal_set_transparent(struct terminal *terminal, bool transparent)
{
    terminal->transparent = transparent;
    if (terminal->bare_returns)
        terminal->after_return = false;
}

size_t terminal_input(struct terminal *terminal, uint8_t *bytes, size_t count)
{
    size_t kept = 0;

    for (size_t i = 0; i < count; i++) {
        uint8_t byte = bytes[i];
        bool completes_return = terminal->after_return && (byte == '\n' || byte == '\0');

        if (terminal->after_return)
            terminal->bare_returns = !completes_return;
        terminal->after_return = byte == '\r' && !terminal->transparent;
        if (!completes_return)
            bytes[kept++] = byte == '\n' && !terminal->transparent ? '\r' : byte;
    }
    return kept;
}

void terminal_output(struct terminal *terminal, const uint8_t *bytes, size_t count,
                     void (*show)(void *, const uint8_t *bytes, size_t count), void *argument)
{
    uint8_t piece[PIECE_SIZE];

    if (terminal->transparent) {
        show(argument, bytes, count);
        return;
    }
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
