#include "sessions/programs/bbs/notices.h"

#include "sessions/programs/bbs/nodes.h"
#include "sessions/programs/bbs/screen.h"
#include "sessions/programs/bbs/store.h"
#include "sessions/programs/bbs/words.h"
#include "sessions/programs/lib/fifo.h"
#include "sessions/programs/lib/format.h"

enum {
    CAPACITY = 400,
    BURST = 20, /* Shown at once, so that a busy room leaves the keyboard a turn. */
};

static struct file inbox;
static char outgoing[RECORD_SIZE], incoming[RECORD_SIZE];
static uint8_t composed;
static struct node other;

static bool take(void)
{
    return inbox.drive && file_transfer(C_READ, &inbox, incoming, 1) == 0;
}

static void make_fifo(void)
{
    static const struct fifo_header header = {.on_disk = FIFO_YES, .capacity = CAPACITY};

    store_write(&inbox, 0, &header, 1);
    file_close(&inbox);
    file_mark(&inbox, ATTRIBUTE_FIFO, true);
    file_call(C_SET_ATTRIBUTES, &inbox);
    store_open_numbered(&inbox, 'N', node_number);
}

void notices_open(bool new_call)
{
    store_open_numbered(&inbox, 'N', node_number);
    if (!file_has(&inbox, ATTRIBUTE_FIFO))
        make_fifo();
    while (new_call && take())
        continue;
}

static void add(char c)
{
    if (composed < sizeof outgoing - 1)
        outgoing[composed++] = c;
}

void notice_compose(const char *format, ...)
{
    va_list arguments;

    composed = 0;
    va_start(arguments, format);
    format_to(add, format, arguments);
    va_end(arguments);
    outgoing[composed] = '\0';
}

static void send(uint16_t number)
{
    static struct file fifo;

    store_open_numbered(&fifo, 'N', number);
    if (file_has(&fifo, ATTRIBUTE_FIFO))
        file_transfer(C_WRITE, &fifo, outgoing, 1);
    if (number != node_number)
        file_close(&fifo);
}

void notice_send_to_chat(void)
{
    for (uint16_t number = 0; (number = node_after(number, &other)) != 0;) {
        if (other.chatting)
            send(number);
    }
}

bool notice_send_to(const char *name)
{
    for (uint16_t number = 0; (number = node_after(number, &other)) != 0;) {
        if (same_text(other.name, name)) {
            send(number);
            return true;
        }
    }
    return false;
}

bool notices_show(uint8_t typed)
{
    uint8_t left = BURST;

    if (!take())
        return false;
    erase_line(typed);
    do
        say("%s" PLAIN "\n", incoming);
    while (--left && take());
    return true;
}
