#include "sessions/programs/bbs/door.h"

#include "sessions/programs/lib/file.h"
#include "sessions/programs/lib/service.h"
#include "sessions/programs/lib/system.h"

bool door_caller(struct node *node)
{
    static struct file file;

    file_init(&file, NODES_FILE);
    file.drive = 1;
    if (!file_open(&file, OPEN_SHARED))
        return false;
    file.random = slave_number();
    bool found = file_transfer(C_READ_RANDOM, &file, node, 1) == 0;
    file_close(&file);
    return found && node->ticket;
}

int door_key(uint16_t ticks)
{
    static uint8_t record[RECORD_SIZE];

    record[0] = 1;
    return service_call(SERVICE_READ_KEYS, record, &ticks) == SERVICE_DONE ? record[1] : NO_KEY;
}
