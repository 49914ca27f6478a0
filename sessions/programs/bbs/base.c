#include "sessions/programs/bbs/base.h"

enum {
    MESSAGE_RECORDS = sizeof(struct message) / RECORD_SIZE,
    BOARD_SLOTS = 1000,
    MAILBOX_SLOTS = 40,
    UNREAD_FROM_ONE = 5,
};

struct message message;

static struct file file;
static uint16_t slots;
static uint32_t mailbox_owner; /* 0 for a board. */
static struct envelope passing;

static struct {
    uint32_t last;
    uint8_t reserved[RECORD_SIZE - sizeof(uint32_t)];
} head;

void base_open(uint8_t board, uint32_t owner)
{
    if (file.drive)
        file_close(&file);
    mailbox_owner = board == MAILBOX ? owner : 0;
    slots = board == MAILBOX ? MAILBOX_SLOTS : BOARD_SLOTS;
    if (board == MAILBOX)
        store_open_numbered(&file, 'M', slot_of(owner));
    else
        store_open_numbered(&file, 'B', board);
}

static uint16_t record_of(uint32_t number)
{
    return 1 + (uint16_t)((number - 1) % slots) * MESSAGE_RECORDS;
}

uint32_t base_last(void)
{
    shared_read(&file, 0, &head, 1);
    return head.last;
}

/* A mailbox outlives its owner, whose mail the slot's next owner must not see. */
static bool fetch(uint32_t number, struct envelope *envelope, uint8_t records)
{
    return number && number <= head.last &&
           shared_read(&file, record_of(number), envelope, records) && envelope->number == number &&
           (!mailbox_owner || envelope->to_id == mailbox_owner);
}

bool base_envelope(uint32_t number, struct envelope *envelope)
{
    base_last();
    return fetch(number, envelope, 1);
}

bool base_load(uint32_t number)
{
    base_last();
    return fetch(number, &message.envelope, MESSAGE_RECORDS);
}

uint32_t base_after(uint32_t number, struct envelope *envelope)
{
    if (base_last() > slots && number < head.last - slots)
        number = head.last - slots;
    while (number < head.last) {
        if (fetch(++number, envelope, 1))
            return number;
    }
    return 0;
}

uint16_t base_count_after(uint32_t number)
{
    uint16_t count = 0;

    while ((number = base_after(number, &passing)) != 0)
        count++;
    return count;
}

bool base_has_room(uint32_t last_read)
{
    uint8_t mine = 0;

    while ((last_read = base_after(last_read, &passing)) != 0) {
        if (last_read + slots == head.last + 1)
            return false;
        if (passing.from_id == me.id)
            mine++;
    }
    return mine < UNREAD_FROM_ONE;
}

/* The count is written last: until then, the message is not there for anybody. */
bool base_add(uint32_t last_read)
{
    shared_lock(&file, 0);
    bool fits = !mailbox_owner || base_has_room(last_read);
    if (fits) {
        message.envelope.number = base_last() + 1;
        store_write(&file, record_of(++head.last), &message, MESSAGE_RECORDS);
        store_write(&file, 0, &head, 1);
    }
    shared_unlock(&file, 0);
    return fits;
}

void base_replace(uint32_t number)
{
    shared_lock(&file, 0);
    if (base_envelope(number, &passing))
        store_write(&file, record_of(number), &message, MESSAGE_RECORDS);
    shared_unlock(&file, 0);
}
