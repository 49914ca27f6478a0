/* A slave's console: the queue of typed keys, the output on its way, and attention. */
#ifndef KERNEL_CONSOLE_H
#define KERNEL_CONSOLE_H

#include "kernel/line.h"
#include "kernel/scheduler.h"

#define CONTROL(letter) ((letter) - '@')

enum {
    CONSOLE_INPUT_SIZE = 1024,
    CONSOLE_OUTPUT_SIZE = 512,
    CONSOLE_ABORTED = -1,
    DELETE_KEY = 0x7f,
};

/* A program that reads raw gets the attention key like any other. */
enum read_style {
    READ_COOKED,
    READ_RAW,
    READ_CHANNEL, /* Through the comm channel calls. */
};

/* A transparent line translates nothing, and has no attention key. */
enum transparency {
    TRANSLATED,
    TRANSPARENT_AS_CHANNEL, /* Until the program next reads the console as a console. */
    TRANSPARENT_ON_REQUEST,
};

struct console {
    struct line *line;

    uint8_t input[CONSOLE_INPUT_SIZE];
    unsigned input_start, input_count;
    bool input_refused, input_ended;
    int64_t last_input;
    struct wait_queue readable;

    uint8_t output[CONSOLE_OUTPUT_SIZE];
    unsigned output_count, column;
    bool mid_line, congested;
    struct wait_queue writable; /* Also for the end of attention. */

    enum read_style style; /* Of the program's last read. */
    bool suspended;
    bool any_key_resumes; /* As in CP/M, whose CTRL-S is only a pause. */
    struct timer runaway; /* Set while attention and abort lie unread. */
    enum transparency transparency;

    void (*watch)(void *, const uint8_t *, size_t);
    void *watch_argument;
};

void console_init(struct console *console, struct line *line);
void console_notify(struct console *console, enum line_event event);
void console_set_transparency(struct console *console, enum transparency transparency);

/* Input from the keyboard. A do-file's comes through kernel/input.h. */

/* Whether a key is waiting. If not, this counts as an empty poll. */
bool console_poll(struct process *process);

/* Waits for a key, and does not echo it. CONSOLE_ABORTED if the process is ending. */
int console_read(struct process *process, enum read_style style);

/* Waits for keys until `deadline`, and takes up to `most`, raw. Returns how many. */
unsigned console_read_some(struct process *process, uint8_t *keys, unsigned most, int64_t deadline);

/* Waits for one of the capital letters in `choices`, in either case, and shows it. */
int console_choose(struct process *process, const char *choices);

/* Throws away what was typed ahead. */
void console_discard_input(struct console *console);

/* Output. Each waits while the line is congested, and is false if that wait was cut short. */

bool console_write_raw(struct process *process, uint8_t byte);

/* Expands a tab. */
bool console_write(struct process *process, uint8_t byte);

/* For the kernel's own words. Ends a line with CR LF for "\n". */
bool console_print(struct process *process, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Starts a new line, unless one has just begun. */
bool console_fresh_line(struct process *process);

/* Writes without waiting, from outside the slave's processes. Dropped if the line is congested. */
void console_interject(struct console *console, const char *text);

void console_flush(struct console *console);

/* False if the process is ending. */
bool console_await_resume(struct process *process);

#endif
