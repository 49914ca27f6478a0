#include "tests/support/test.h"

#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum {
    DEFAULT_PATIENCE_SECONDS = 30,
    PAUSE_MS = 5,
};

__attribute__((format(printf, 1, 0))) static void print_line(const char *format, va_list arguments)
{
    fflush(stdout);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
}

void fail_because(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    print_line(format, arguments);
    va_end(arguments);
    fail();
    abort();
}

void skip_because(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    print_line(format, arguments);
    va_end(arguments);
    skip();
    abort();
}

char *text_of(const char *format, ...)
{
    va_list arguments;
    char *text;

    va_start(arguments, format);
    int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    if (length < 0)
        abort();
    return text;
}

int patience_seconds(void)
{
    const char *setting = getenv("TURBOD_PATIENCE");
    int seconds = setting ? (int)strtol(setting, NULL, 10) : 0;

    return seconds > 0 ? seconds : DEFAULT_PATIENCE_SECONDS;
}

static int64_t now_ms(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

struct deadline deadline_start(void)
{
    return (struct deadline){now_ms() + (int64_t)patience_seconds() * 1000};
}

int deadline_left_ms(struct deadline deadline)
{
    int64_t left = deadline.at_ms - now_ms();

    return left > 0 ? (int)left : 0;
}

bool deadline_pause(struct deadline deadline)
{
    poll(NULL, 0, PAUSE_MS);
    return deadline_left_ms(deadline) > 0;
}

bool deadline_wait_readable(struct deadline deadline, int fd)
{
    struct pollfd wanted = {.fd = fd, .events = POLLIN};
    int left = deadline_left_ms(deadline);

    return left > 0 && poll(&wanted, 1, left) > 0;
}
