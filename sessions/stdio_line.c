/*
 * Standard input and output are shared with the shell, so they stay blocking. Each is used once
 * when it is ready, and for no more than a pipe is then sure to take.
 */
#include "sessions/stdio_line.h"

#include "sessions/typeahead.h"
#include "storage/base/alloc.h"

#include <errno.h>
#include <event2/buffer.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

enum {
    DEFAULT_COLUMNS = 80,
    OUTPUT_CONGESTED = 64 * 1024,
};

struct stdio_line {
    struct line line;
    struct slave *slave; /* NULL once it has ended. */
    struct event *readable, *writable;
    struct evbuffer *output;
    struct typeahead typeahead;
    struct terminal terminal;
    struct termios saved_mode;
    bool raw, failed;
};

static void deliver(struct stdio_line *stdio)
{
    typeahead_deliver(&stdio->typeahead);
    if (stdio->typeahead.count == 0)
        event_add(stdio->readable, NULL);
}

static void on_readable(evutil_socket_t input, short what, void *argument)
{
    struct stdio_line *stdio = argument;
    uint8_t bytes[PIPE_BUF];
    ssize_t count = read(input, bytes, sizeof bytes);

    (void)what;
    if (count > 0)
        typeahead_add(&stdio->typeahead, bytes, (size_t)count);
    if (count > 0 || (count < 0 && (errno == EINTR || errno == EAGAIN))) {
        deliver(stdio);
    } else {
        typeahead_flush(&stdio->typeahead);
        slave_end_input(stdio->slave);
    }
}

static void regulate(struct stdio_line *stdio)
{
    size_t unwritten = evbuffer_get_length(stdio->output);

    if (unwritten > 0)
        event_add(stdio->writable, NULL);
    if (stdio->slave)
        slave_set_congested(stdio->slave, unwritten > OUTPUT_CONGESTED);
}

static void on_writable(evutil_socket_t output, short what, void *argument)
{
    struct stdio_line *stdio = argument;

    (void)what;
    if (evbuffer_write_atmost(stdio->output, output, PIPE_BUF) < 0 && errno != EINTR &&
        errno != EAGAIN) {
        stdio->failed = true;
        evbuffer_drain(stdio->output, evbuffer_get_length(stdio->output));
        if (stdio->slave)
            slave_hang_up(stdio->slave, "standard output is closed or full");
    }
    regulate(stdio);
}

static void show(void *output, const uint8_t *bytes, size_t count)
{
    evbuffer_add(output, bytes, count);
}

static void line_write(struct line *line, const uint8_t *bytes, size_t count)
{
    struct stdio_line *stdio = CONTAINER_OF(line, struct stdio_line, line);

    terminal_output(&stdio->terminal, bytes, count, show, stdio->output);
    regulate(stdio);
}

static void line_notify(struct line *line, enum line_event event)
{
    struct stdio_line *stdio = CONTAINER_OF(line, struct stdio_line, line);

    terminal_notify(&stdio->terminal, event);
    if (event == LINE_HAS_ROOM && stdio->typeahead.count > 0)
        deliver(stdio);
}

static void line_closed(struct line *line, bool failed)
{
    struct stdio_line *stdio = CONTAINER_OF(line, struct stdio_line, line);

    stdio->slave = NULL;
    typeahead_clear(&stdio->typeahead);
    stdio->failed |= failed;
    event_del(stdio->readable);
}

static bool line_terminal(struct line *line, struct terminal_names *names)
{
    return terminal_exchange_names(&CONTAINER_OF(line, struct stdio_line, line)->terminal, names);
}

static const struct line_ops terminal_ops = {
    .write = line_write,
    .notify = line_notify,
    .closed = line_closed,
    .terminal = line_terminal,
};

static const struct line_ops file_ops = {
    .write = line_write,
    .notify = line_notify,
    .closed = line_closed,
};

static uint16_t screen_columns(void)
{
    struct winsize size = {0};

    ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
    return size.ws_col ? size.ws_col : DEFAULT_COLUMNS;
}

static void open_output(struct stdio_line *stdio)
{
    const char *type = getenv("TERM");

    if (isatty(STDOUT_FILENO)) {
        stdio->line = (struct line){.ops = &terminal_ops, .columns = screen_columns()};
        terminal_set_type(&stdio->terminal, type ? type : "");
    } else {
        stdio->line = (struct line){.ops = &file_ops, .columns = DEFAULT_COLUMNS};
        stdio->terminal = (struct terminal){.settings.keys = KEYS_PLAIN, .is_file = true};
    }
}

static void open_input(struct stdio_line *stdio)
{
    pid_t foreground = tcgetpgrp(STDIN_FILENO);

    /* A background job that touched its terminal would be stopped. */
    if (foreground > 0 && foreground != getpgrp()) {
        slave_end_input(stdio->slave);
        return;
    }
    if (tcgetattr(STDIN_FILENO, &stdio->saved_mode) == 0) {
        struct termios mode = stdio->saved_mode;

        cfmakeraw(&mode);
        stdio->raw = tcsetattr(STDIN_FILENO, TCSANOW, &mode) == 0;
    }
    event_add(stdio->readable, NULL);
}

struct stdio_line *stdio_line_start(struct event_base *base, struct kernel *kernel,
                                    const char *command)
{
    struct slave_options options = {.address = "exec", .as_operator = true, .command = command};
    struct stdio_line *stdio = allocate(sizeof *stdio);

    open_output(stdio);
    stdio->readable = allocated(event_new(base, STDIN_FILENO, EV_READ, on_readable, stdio));
    stdio->writable = allocated(event_new(base, STDOUT_FILENO, EV_WRITE, on_writable, stdio));
    stdio->output = allocated(evbuffer_new());
    stdio->slave = slave_start(kernel, &stdio->line, &options);
    if (!stdio->slave) {
        stdio_line_close(stdio);
        return NULL;
    }
    stdio->typeahead =
        (struct typeahead){.base = base, .terminal = &stdio->terminal, .slave = stdio->slave};
    open_input(stdio);
    return stdio;
}

bool stdio_line_finished(const struct stdio_line *stdio)
{
    return !stdio->slave && evbuffer_get_length(stdio->output) == 0;
}

bool stdio_line_close(struct stdio_line *stdio)
{
    bool succeeded = stdio_line_finished(stdio) && !stdio->failed;

    if (stdio->raw)
        tcsetattr(STDIN_FILENO, TCSANOW, &stdio->saved_mode);
    event_free(stdio->readable);
    event_free(stdio->writable);
    evbuffer_free(stdio->output);
    free(stdio);
    return succeeded;
}
