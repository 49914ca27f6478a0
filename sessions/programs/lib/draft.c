#include "sessions/programs/lib/draft.h"

#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/drive.h"
#include "sessions/programs/lib/system.h"

static struct file draft, final;
static bool is_open;
static uint32_t written;
static char record[RECORD_SIZE];
static uint8_t filled;

void draft_abandon(void)
{
    if (is_open)
        file_call(C_DELETE, &draft);
    is_open = false;
}

static bool cannot_write(void)
{
    bool protected = drive_status(file_drive(&final)) == DRIVE_READ_ONLY;

    draft_abandon();
    return fail("Cannot write %s: the drive is %s", file_text(&final),
                protected ? "read-only" : "full");
}

static bool can_replace(void)
{
    file_init_beside(&draft, &final, final.name);
    if (file_find(&draft) &&
        (file_has(&draft, ATTRIBUTE_READ_ONLY) || file_has(&draft, ATTRIBUTE_FIFO)))
        return file_refused("replace", &draft);
    return true;
}

bool draft_open(const struct file *target)
{
    char name[FILE_NAME_LENGTH + 1];

    final = *target;
    written = 0;
    filled = 0;
    if (!file_is_single(target) || !can_replace())
        return false;
    /* Callers who share a user number do not share a slave number. */
    format_text(name, sizeof name, "TEMP%04X$$$", slave_number());
    file_init_beside(&draft, target, name);
    file_call(C_DELETE, &draft);
    is_open = file_call(C_MAKE, &draft) != CALL_FAILED;
    return is_open || cannot_write();
}

bool draft_write(const void *data, uint8_t records)
{
    draft.random = written;
    written += records;
    if (!is_open)
        return false;
    return !data || file_transfer(C_WRITE_RANDOM, &draft, data, records) == 0 || cannot_write();
}

void draft_put(char c)
{
    record[filled++] = c;
    if (filled == RECORD_SIZE) {
        filled = 0;
        draft_write(record, 1);
    }
}

static bool remove_old(void)
{
    static struct file old;

    file_init_beside(&old, &final, final.name);
    if (!file_find(&old) || file_call(C_DELETE, &old) != CALL_FAILED)
        return true;
    draft_abandon();
    return file_refused("replace", &old);
}

bool draft_commit(void)
{
    while (filled)
        draft_put(END_OF_TEXT);
    if (!is_open)
        return false;
    if (!file_close(&draft))
        return cannot_write();
    if (!remove_old())
        return false;
    is_open = false;
    if (!file_rename(&draft, &final))
        return fail("What was written is kept in %s", file_text(&draft));
    final.record = final.last_bytes;
    file_mark(&final, ATTRIBUTE_F6, final.last_bytes != 0);
    return file_store_attributes(&final);
}
