/* The screen's SVCs. */
#include "kernel/trsdos/svc.h"

#include <stdarg.h>
#include <stdio.h>

enum {
    MOST_PROTECTED_ROWS = 22
};

enum graphics_code {
    GRAPHICS_NORMAL = 0xf9,
    GRAPHICS_REVERSE,
    GRAPHICS_HOME,
    GRAPHICS_LEFT,
    GRAPHICS_RIGHT,
    GRAPHICS_UP,
    GRAPHICS_DOWN,
};

void display_code(struct trsdos *machine, uint8_t code)
{
    video_put(&machine->video, code);
    if (machine->video.dual && (code >= ' ' || code == '\r' || code == '\t'))
        trs_printer_put(machine, code);
}

void display_format(struct trsdos *machine, const char *format, ...)
{
    char text[TRS_COMMAND_SIZE];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    for (const char *at = text; *at; at++)
        display_code(machine, *at & ~REVERSED);
}

enum trs_error display_memory(struct trsdos *machine, uint16_t address, uint8_t count)
{
    for (; count; count--) {
        uint8_t code = *byte_at(machine, address++);
        if (code & REVERSED) {
            machine->cpu.bc = word_of(count, code);
            return TRS_INVALID_DATA;
        }
        display_code(machine, code);
    }
    return TRS_OK;
}

enum trs_error svc_vdinit(struct trsdos *machine)
{
    machine->video.mode = low_byte(machine->cpu.bc) ? 0 : REVERSED;
    video_clear(&machine->video, high_byte(machine->cpu.bc) ? VIDEO_COLUMNS : NARROW_COLUMNS);
    return TRS_OK;
}

static enum trs_error display_checked(struct trsdos *machine, uint8_t code)
{
    if (code & REVERSED)
        return TRS_INVALID_DATA;
    display_code(machine, code);
    return TRS_OK;
}

enum trs_error svc_vdchar(struct trsdos *machine)
{
    return display_checked(machine, high_byte(machine->cpu.bc));
}

enum trs_error svc_vdline(struct trsdos *machine)
{
    const struct z80 *cpu = &machine->cpu;
    enum trs_error error = display_memory(machine, cpu->hl, high_byte(cpu->bc));

    return error ? error : display_checked(machine, low_byte(cpu->bc));
}

static unsigned position_in(const struct video *video, uint16_t bc)
{
    return high_byte(bc) % VIDEO_ROWS * video->columns + low_byte(bc) % video->columns;
}

/* How far forward a code takes the cursor, which wraps around the screen. */
static unsigned graphics_step(const struct video *video, uint8_t code)
{
    switch (code) {
    case GRAPHICS_NORMAL:
    case GRAPHICS_REVERSE:
        return 0;
    case GRAPHICS_HOME:
        return video_size(video) - video->cursor;
    case GRAPHICS_LEFT:
        return video_size(video) - 1;
    case GRAPHICS_UP:
        return video_size(video) - video->columns;
    case GRAPHICS_DOWN:
        return video->columns;
    default:
        return 1;
    }
}

enum trs_error svc_vdgraf(struct trsdos *machine)
{
    const struct z80 *cpu = &machine->cpu;
    struct video *video = &machine->video;
    uint8_t mode = video->mode;

    video->cursor = position_in(video, cpu->bc);
    for (unsigned i = 0; i < high_byte(cpu->de); i++) {
        uint8_t code = *byte_at(machine, cpu->hl + i);
        if (code < REVERSED)
            video_set(video, video->cursor, code | mode);
        else if (code < GRAPHICS_NORMAL)
            return TRS_INVALID_DATA;
        else if (code <= GRAPHICS_REVERSE)
            mode = code == GRAPHICS_REVERSE ? REVERSED : 0;
        video->cursor = (video->cursor + graphics_step(video, code)) % video_size(video);
    }
    return TRS_OK;
}

enum trs_error svc_vdread(struct trsdos *machine)
{
    struct z80 *cpu = &machine->cpu;
    const struct video *video = &machine->video;
    unsigned start = position_in(video, cpu->bc);

    for (unsigned i = 0; i < high_byte(cpu->de); i++)
        *byte_at(machine, cpu->hl + i) = video->cells[(start + i) % video_size(video)];
    cpu->bc = word_of(video->cursor / video->columns, video->cursor % video->columns);
    return TRS_OK;
}

enum trs_error svc_cursor(struct trsdos *machine)
{
    machine->video.cursor_hidden = !high_byte(machine->cpu.bc);
    return TRS_OK;
}

enum trs_error svc_scroll(struct trsdos *machine)
{
    uint8_t rows = high_byte(machine->cpu.bc);

    if (rows > MOST_PROTECTED_ROWS)
        return TRS_BAD_PARAMETER;
    machine->video.protected_rows = rows;
    return TRS_OK;
}

enum trs_error svc_vidram(struct trsdos *machine)
{
    const struct z80 *cpu = &machine->cpu;
    struct video *video = &machine->video;

    if (cpu->hl < USER_MEMORY || cpu->hl + video_size(video) > USER_MEMORY_TOP + 1)
        return TRS_BAD_PARAMETER;
    if (high_byte(cpu->bc)) {
        segment_write(cpu->memory, cpu->hl, video->cells, video_size(video));
    } else {
        segment_read(cpu->memory, cpu->hl, video->cells, video_size(video));
        video_touch(video);
    }
    return TRS_OK;
}
