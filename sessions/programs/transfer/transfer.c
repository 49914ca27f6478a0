#include "sessions/programs/transfer/transfer.h"

#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/each_file.h"
#include "sessions/programs/lib/scan.h"
#include "sessions/programs/transfer/incoming.h"
#include "sessions/programs/transfer/link.h"
#include "sessions/programs/transfer/outgoing.h"

#include <string.h>

struct request command;

static const struct protocol *chosen;
static uint16_t matched, found, sent;
static uint32_t total_bytes;

static const char *plural(uint16_t count)
{
    return count == 1 ? "" : "s";
}

static void begin(const char *direction)
{
    print("Start your %s %s now. To cancel, type CTRL-X five times.\n", chosen->name, direction);
    link_open();
}

static _Noreturn void refuse(void)
{
    fatal("Usage: %s\n       %s", chosen->sending.usage, chosen->receiving.usage);
}

/* Reading a FIFO would empty it. */
static bool is_fifo(struct selection *selection)
{
    matched++;
    return file_has(&selection->file, ATTRIBUTE_FIFO);
}

static void count_file(struct selection *selection)
{
    if (!outgoing_open(&selection->file))
        program_exit(1);
    found++;
    total_bytes += outgoing_length;
    outgoing_close();
}

static void send_file(struct selection *selection)
{
    if (!outgoing_open(&selection->file))
        give_up("%s is gone, or in use", file_text(&selection->file));
    if (chosen->send_file())
        sent++;
    outgoing_close();
}

static void each_named_file(const char *text, file_action act)
{
    struct file_task task = {NULL, false, is_fifo, act};

    for (; *text && *text != ';'; text = skip_spaces(text)) {
        if (*text == ',' || *text == '=')
            refuse();
        if (!file_parse(command.files, &text))
            program_exit(1);
        matched = 0;
        each_file(&command, &task);
        if (!matched && act == count_file)
            program_exit(1);
    }
}

static bool send(const char *names)
{
    bool is_single = chosen->sending.files_min;
    const char *options = names + strcspn(names, ";");

    if (names == options)
        refuse();
    if (!request_parse(&command, &chosen->sending, is_single ? names : options) ||
        (is_single && !file_is_single(command.files)))
        return false;
    each_named_file(names, count_file);
    if (!found)
        return fail("A FIFO cannot be sent: COPY it to a file first");
    print("Sending %u file%s, %lu bytes.\n", found, plural(found), total_bytes);
    begin("download");
    each_named_file(names, send_file);
    if (chosen->end_batch)
        chosen->end_batch();
    link_close();
    print("Sent %u file%s.\n", sent, plural(sent));
    return sent >= found || fail("Not sent: %u that the other side refused", found - sent);
}

static bool receive(const char *text)
{
    if (!request_parse(&command, &chosen->receiving, text))
        return false;
    if ((chosen->receiving.files_min || !file_is_blank(command.files)) &&
        !incoming_is_possible(command.files))
        return false;
    begin("upload");
    chosen->receive();
    link_close();
    return incoming_report();
}

int transfer(const struct protocol *protocol)
{
    const char *text = skip_spaces(base_page.tail);
    char direction = *text;

    chosen = protocol;
    if ((direction != 'S' && direction != 'R') || !strchr(" \t;", text[1]))
        refuse();
    text = skip_spaces(text + 1);
    return !(direction == 'S' ? send(text) : receive(text));
}
