#include "kernel/console.h"

#include "kernel/attention.h"
#include "kernel/slave_state.h"
#include "kernel/state.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum {
    TAB_WIDTH = 8
};

void console_init(struct console *console, struct line *line)
{
    console->line = line;
    console->last_input = time_now();
    TAILQ_INIT(&console->readable);
    TAILQ_INIT(&console->writable);
}

void console_notify(struct console *console, enum line_event event)
{
    if (console->line->ops->notify)
        console->line->ops->notify(console->line, event);
}

void console_set_transparency(struct console *console, enum transparency transparency)
{
    bool changes = (console->transparency == TRANSLATED) != (transparency == TRANSLATED);

    if (changes)
        console_flush(console);
    console->transparency = transparency;
    if (changes)
        console_notify(console, transparency == TRANSLATED ? LINE_TRANSLATED : LINE_TRANSPARENT);
}

size_t slave_receive(struct slave *slave, const uint8_t *bytes, size_t count)
{
    struct console *console = &slave->console;
    size_t taken = 0;

    for (; taken < count; taken++) {
        if (attention_takes(slave, bytes[taken]))
            continue;
        if (console->input_count == CONSOLE_INPUT_SIZE) {
            console->input_refused = true;
            break;
        }
        console->input[(console->input_start + console->input_count++) % CONSOLE_INPUT_SIZE] =
            bytes[taken];
        attention_watch_queue(slave);
    }
    if (taken) {
        console->last_input = time_now();
        /* A crowd at the door does not go ahead of those who are in. */
        if (slave->main->rights == RIGHTS_NONE)
            wake_all(&console->readable);
        else
            wake_all_urgently(&console->readable);
    }
    return taken;
}

bool slave_reads_raw(const struct slave *slave)
{
    return slave->console.style != READ_COOKED && !slave->console.suspended;
}

void slave_end_input(struct slave *slave)
{
    slave->console.input_ended = true;
    wake_all(&slave->console.readable);
    wake_all(&slave->console.writable);
}

static void offer_room(struct console *console)
{
    if (console->input_refused && console->input_count <= CONSOLE_INPUT_SIZE / 2) {
        console->input_refused = false;
        console_notify(console, LINE_HAS_ROOM);
    }
}

void console_discard_input(struct console *console)
{
    console->input_count = 0;
}

bool console_poll(struct process *process)
{
    struct console *console = &process->slave->console;

    offer_room(console);
    process->polling.found_nothing = !console->input_count;
    return console->input_count > 0;
}

/* Waits on something that only more input can bring about. */
static bool wait_for_input(struct process *process, struct wait_queue *queue, const char *reason)
{
    if (process->slave->console.input_ended)
        process_end(process, ENDING_ABORT);
    return process_wait(process, queue, reason);
}

bool console_await_resume(struct process *process)
{
    struct console *console = &process->slave->console;

    while (console->suspended && wait_for_input(process, &console->writable, "attention"))
        continue;
    return !process->ending;
}

int console_read(struct process *process, enum read_style style)
{
    struct console *console = &process->slave->console;

    console->style = style;
    if (style != READ_CHANNEL && console->transparency == TRANSPARENT_AS_CHANNEL)
        console_set_transparency(console, TRANSLATED);
    offer_room(console);
    while (!console->input_count) {
        if (process->slave->print.end_due)
            print_end_job(process);
        else if (!wait_for_input(process, &console->readable, "keyboard"))
            return CONSOLE_ABORTED;
    }
    uint8_t key = console->input[console->input_start];
    console->input_start = (console->input_start + 1) % CONSOLE_INPUT_SIZE;
    console->input_count--;
    attention_key_read(process->slave);
    polling_reset(&process->polling);
    offer_room(console);
    return key;
}

unsigned console_read_some(struct process *process, uint8_t *keys, unsigned most, int64_t deadline)
{
    struct console *console = &process->slave->console;
    unsigned count = 0;

    console->style = READ_RAW;
    offer_room(console);
    if (time_now() >= deadline)
        console_poll(process);
    while (!console->input_count && time_now() < deadline) {
        if (console->input_ended)
            process_end(process, ENDING_ABORT);
        if (!process_wait_until(process, &console->readable, "keyboard", deadline))
            return 0;
    }
    while (count < most && console->input_count)
        keys[count++] = console_read(process, READ_CHANNEL);
    return count;
}

void slave_set_congested(struct slave *slave, bool congested)
{
    slave->console.congested = congested;
    if (!congested)
        wake_all(&slave->console.writable);
}

void console_flush(struct console *console)
{
    unsigned count = console->output_count;

    if (!count)
        return;
    console->output_count = 0;
    if (console->watch && console->transparency == TRANSLATED)
        console->watch(console->watch_argument, console->output, count);
    console->line->ops->write(console->line, console->output, count);
}

static void track_cursor(struct console *console, uint8_t character)
{
    if (character >= ' ' && character != DELETE_KEY) {
        console->column++;
        console->mid_line = true;
    } else if (character == '\r') {
        console->column = 0;
    } else if (character == '\n') {
        console->mid_line = false;
    } else if (character == '\b' && console->column) {
        console->column--;
    } else if (character == '\t') {
        console->column += TAB_WIDTH - console->column % TAB_WIDTH;
    }
}

static void put(struct console *console, uint8_t byte)
{
    track_cursor(console, byte);
    console->output[console->output_count++] = byte;
    if (console->output_count == CONSOLE_OUTPUT_SIZE)
        console_flush(console);
}

bool console_write_raw(struct process *process, uint8_t byte)
{
    struct console *console = &process->slave->console;

    if (console->suspended && !console_await_resume(process))
        return false;
    while (console->congested) {
        if (!process_wait(process, &console->writable, "output"))
            return false;
    }
    polling_reset(&process->polling);
    put(console, byte);
    if (!console->output_count)
        process_pause(process);
    const struct print_stream *print = &process->slave->print;
    if (print->echo && print->routing.mode != PRINT_TO_CONSOLE)
        print_byte(process, byte);
    return true;
}

bool console_write(struct process *process, uint8_t byte)
{
    if (byte != '\t')
        return console_write_raw(process, byte);
    for (unsigned n = TAB_WIDTH - process->slave->console.column % TAB_WIDTH; n > 0; n--) {
        if (!console_write_raw(process, ' '))
            return false;
    }
    return true;
}

bool console_print(struct process *process, const char *format, ...)
{
    char text[320];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    for (const char *at = text; *at; at++) {
        if ((*at == '\n' && !console_write(process, '\r')) || !console_write(process, *at))
            return false;
    }
    return true;
}

bool console_fresh_line(struct process *process)
{
    const struct console *console = &process->slave->console;

    if (console->mid_line)
        return console_print(process, "\n");
    return !console->column || console_write(process, '\r');
}

int console_choose(struct process *process, const char *choices)
{
    enum read_style style = process->slave->console.style;
    int key;

    while ((key = console_read(process, READ_COOKED)) != CONSOLE_ABORTED) {
        key = toupper(key);
        if (key && strchr(choices, key)) {
            console_print(process, "%c\n", key);
            break;
        }
        console_write(process, '\a');
    }
    process->slave->console.style = style;
    return key;
}

void console_interject(struct console *console, const char *text)
{
    if (console->congested)
        return;
    for (; *text; text++)
        put(console, *text);
    console_flush(console);
}
