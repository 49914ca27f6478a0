#include "sessions/programs/lib/draft.h"

#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/drive.h"

enum {
    DRAFTS_MAX = 10000
};

static struct file draft, final;
static bool is_open;
static uint32_t written;
static char record[RECORD_SIZE];
static uint8_t filled;

static void let_go(void)
{
    turbodos(T_ABORT_ADDRESS, 0);
    is_open = false;
}

void draft_abandon(void)
{
    if (is_open)
        file_call(C_DELETE, &draft);
    let_go();
}

static bool cannot_write(void)
{
    bool protected = drive_status(file_drive(&final)) == DRIVE_READ_ONLY;

    draft_abandon();
    return fail("Cannot write %s: the drive is %s", file_text(&final),
                protected ? "read-only" : "full, or your share of it is");
}

static bool can_replace(void)
{
    file_init_beside(&draft, &final, final.name);
    if (file_find(&draft) &&
        (file_has(&draft, ATTRIBUTE_READ_ONLY) || file_has(&draft, ATTRIBUTE_FIFO)))
        return file_refused("replace", &draft);
    return true;
}

static _Noreturn void abort_program(void)
{
    draft_abandon();
    turbodos(T_DO_FILE, 0);
    turbodos(T_COMMAND_LINE, 0);
    fatal("\nAborted: %s not written", file_text(&final));
}

/* A draft that is there already is another caller's, or all that is left of some file. */
static bool make_unused(void)
{
    char name[FILE_NAME_LENGTH + 1];

    for (unsigned number = 0; number < DRAFTS_MAX; number++) {
        format_text(name, sizeof name, "TEMP%04u$$$", number);
        file_init_beside(&draft, &final, name);
        if (file_name_compare(draft.name, final.name) == 0 || file_find(&draft))
            continue;
        if (file_call(C_MAKE, &draft) != CALL_FAILED)
            return true;
        if (!file_find(&draft))
            break;
    }
    return false;
}

bool draft_open(const struct file *target)
{
    final = *target;
    written = 0;
    filled = 0;
    if (!file_is_single(target) || !can_replace())
        return false;
    if (!make_unused())
        return cannot_write();
    is_open = true;
    turbodos(T_ABORT_ADDRESS, (uintptr_t)abort_program);
    return true;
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
    file_call(C_DELETE, &draft);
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
    /* From here on the draft may be the only copy, so an abort leaves it. */
    let_go();
    if (!remove_old())
        return false;
    if (!file_rename(&draft, &final))
        return fail("What was written is kept in %s", file_text(&draft));
    final.record = final.last_bytes;
    file_mark(&final, ATTRIBUTE_F6, final.last_bytes != 0);
    return file_store_attributes(&final);
}
