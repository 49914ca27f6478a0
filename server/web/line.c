#include "server/web/line.h"

#include "server/web/websocket.h"
#include "storage/base/alloc.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define TERMINAL_TYPE "xterm"

enum {
    COMMAND_SIZE = 32,
    MOST_NUMBERS = 2,
};

struct web_line {
    struct websocket *websocket;
    const struct protocol_user *calls;
    void *user;
    char command[COMMAND_SIZE];
    size_t command_length;
    size_t unshown;
    bool tells_shown, confused;
};

static void take_break(struct web_line *line, const unsigned long *numbers)
{
    (void)numbers;
    line->calls->interrupted(line->user);
}

static void take_size(struct web_line *line, const unsigned long *numbers)
{
    if (numbers[0] <= UINT16_MAX && numbers[1] <= UINT16_MAX)
        line->calls->resized(line->user, (uint16_t)numbers[0], (uint16_t)numbers[1]);
}

static void take_shown(struct web_line *line, const unsigned long *numbers)
{
    line->tells_shown = true;
    line->unshown -= numbers[0] < line->unshown ? numbers[0] : line->unshown;
}

static const struct {
    const char *name;
    size_t number_count;
    void (*take)(struct web_line *line, const unsigned long *numbers);
} commands[] = {{"break", 0, take_break}, {"size", 2, take_size}, {"shown", 1, take_shown}};

static bool obey(struct web_line *line)
{
    char *rest = line->command;
    const char *name = strsep(&rest, " ");
    unsigned long numbers[MOST_NUMBERS] = {0};
    size_t count = 0;

    while (rest && count < MOST_NUMBERS && isdigit((unsigned char)*rest)) {
        numbers[count++] = strtoul(rest, &rest, 10);
        rest += *rest == ' ';
    }
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (strcmp(name, commands[i].name) == 0 && count == commands[i].number_count &&
            !(rest && *rest)) {
            commands[i].take(line, numbers);
            return true;
        }
    }
    return false;
}

static void received(void *argument, bool is_text, const uint8_t *bytes, size_t count, bool is_last)
{
    struct web_line *line = argument;

    line->confused |= is_text && count >= COMMAND_SIZE - line->command_length;
    if (line->confused)
        return;
    if (!is_text) {
        if (count > 0)
            line->calls->typed(line->user, bytes, count);
        return;
    }
    for (size_t i = 0; i < count; i++)
        line->command[line->command_length++] = (char)bytes[i];
    if (is_last) {
        line->command[line->command_length] = '\0';
        line->command_length = 0;
        line->confused = !obey(line);
    }
}

static void transmit(void *argument, const void *bytes, size_t count)
{
    struct web_line *line = argument;

    line->calls->transmit(line->user, bytes, count);
}

static const struct websocket_user websocket_calls = {transmit, received};

static void *open_web(const struct protocol_user *calls, void *user, void *websocket)
{
    struct web_line *line = allocate(sizeof *line);

    *line = (struct web_line){.websocket = websocket, .calls = calls, .user = user};
    websocket_start(websocket, &websocket_calls, line);
    calls->identified(user, TERMINAL_TYPE);
    return line;
}

static const char *receive_web(void *argument, const uint8_t *bytes, size_t count)
{
    struct web_line *line = argument;
    bool open = websocket_receive(line->websocket, bytes, count);

    return line->confused ? "unknown WebSocket message" : open ? NULL : "hung up";
}

static void send_web(void *argument, const uint8_t *bytes, size_t count)
{
    struct web_line *line = argument;

    line->unshown += count;
    websocket_send(line->websocket, bytes, count);
}

static size_t unshown_web(const void *argument)
{
    const struct web_line *line = argument;

    return line->tells_shown ? line->unshown : 0;
}

static void finish_web(void *argument)
{
    struct web_line *line = argument;

    websocket_finish(line->websocket);
}

static void close_web(void *argument)
{
    struct web_line *line = argument;

    websocket_free(line->websocket);
    free(line);
}

const struct protocol protocol_web = {
    .open = open_web,
    .receive = receive_web,
    .send = send_web,
    .unshown = unshown_web,
    .finish = finish_web,
    .close = close_web,
};
