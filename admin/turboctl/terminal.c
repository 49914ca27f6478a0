/* turboctl's part in run and watch: the operator's keys and screen. */
#include "admin/turboctl/exchange.h"

#include <sys/ioctl.h>
#include <unistd.h>

enum {
    HANG_UP_KEY = ']' - '@'
};

static bool measure_screen(struct exchange *exchange)
{
    json_t *arguments = exchange->invocation->arguments;
    struct winsize size = {0};

    ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
    if (size.ws_col > 0 && !json_object_get(arguments, "columns"))
        json_object_set_new(arguments, "columns", json_integer(size.ws_col));
    return true;
}

static void take_keyboard(struct exchange *exchange)
{
    pid_t foreground = tcgetpgrp(STDIN_FILENO);

    /* A background job that touched its terminal would be stopped. */
    if (exchange->link.socket == STDIN_FILENO || (foreground > 0 && foreground != getpgrp())) {
        exchange_end_input(exchange);
        return;
    }
    exchange->input = STDIN_FILENO;
    if (tcgetattr(STDIN_FILENO, &exchange->saved_mode) == 0) {
        struct termios mode = exchange->saved_mode;

        cfmakeraw(&mode);
        mode.c_oflag = exchange->saved_mode.c_oflag;
        exchange->raw = tcsetattr(STDIN_FILENO, TCSANOW, &mode) == 0;
    }
}

/* A program gets one CR for each line end. */
static bool convert_keys(struct exchange *exchange, uint8_t *bytes, size_t *count)
{
    size_t kept = 0;

    for (size_t i = 0; i < *count; i++) {
        uint8_t key = bytes[i];

        if (exchange->raw && key == HANG_UP_KEY)
            return false;
        if (key != '\n' || !exchange->after_return)
            bytes[kept++] = key == '\n' ? '\r' : key;
        exchange->after_return = key == '\r';
    }
    *count = kept;
    return true;
}

static void show_output(struct exchange *exchange, const uint8_t *bytes, size_t count)
{
    if (json_is_true(json_object_get(exchange->invocation->arguments, "raw")))
        fwrite(bytes, 1, count, stdout);
    else
        exchange_show_plain(exchange, bytes, count);
}

static bool restore_terminal(struct exchange *exchange, enum outcome outcome)
{
    (void)outcome;
    if (exchange->transcript.column > 0 && isatty(STDOUT_FILENO))
        putchar('\n');
    if (exchange->raw)
        tcsetattr(STDIN_FILENO, TCSANOW, &exchange->saved_mode);
    return true;
}

const struct manner manner_run = {
    .prepare = measure_screen,
    .requested = take_keyboard,
    .sending = convert_keys,
    .received = show_output,
    .finish = restore_terminal,
};

const struct manner manner_watch = {.received = show_output, .finish = restore_terminal};
