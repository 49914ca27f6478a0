/* AM80INIT: makes the queues through which Access Manager's server meets its users. */
#include <string.h>

#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/scan.h"

enum {
    USERS_MAX = 99,
    QUEUE_NAME_LENGTH = 8,
    MESSAGE_LENGTH = RECORD_SIZE
};

struct queue_descriptor {
    uint16_t internal;
    char name[QUEUE_NAME_LENGTH];
    uint16_t message_length;
    uint16_t capacity;
};

static void make_queue(const char *name, uint16_t capacity)
{
    struct queue_descriptor queue = {0, "", MESSAGE_LENGTH, capacity};

    memset(queue.name, ' ', QUEUE_NAME_LENGTH);
    memcpy(queue.name, name, strlen(name));
    if (LOW(cpm_call(C_MAKE_QUEUE, (uintptr_t)&queue)) != 0)
        fatal("Cannot create queue %s: it is in use, or there is no room", name);
}

int main(void)
{
    char name[QUEUE_NAME_LENGTH + 1];
    uint16_t users = 0;

    if (!parse_number(base_page.tail, 1, USERS_MAX, &users))
        fatal("Usage: AM80INIT users, from 1 to %u", USERS_MAX);
    make_queue("AM80", users);
    for (uint16_t user = 1; user <= users; user++) {
        format_text(name, sizeof name, "AM8USR%u", user);
        make_queue(name, 1);
    }
    print("Queues created.\n");
    return 0;
}
