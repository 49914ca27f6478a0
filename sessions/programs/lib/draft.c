#include "sessions/programs/lib/draft.h"

#include <string.h>

#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/drive.h"
#include "sessions/programs/lib/service.h"
#include "sessions/programs/lib/system.h"

enum {
    DRAFTS_MAX = 10000
};

static struct file draft, final;
static bool is_open, lacked_room;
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

    lacked_room = !protected;
    draft_abandon();
    return fail("Cannot write %s: the drive is %s", file_text(&final),
                protected ? "read-only" : "full, or your share of it is");
}

bool draft_lacked_room(void)
{
    bool lacked = lacked_room;

    lacked_room = false;
    return lacked;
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
static bool make_unused(const char *stem)
{
    char name[FILE_NAME_LENGTH + 1];

    for (unsigned number = 0; number < DRAFTS_MAX; number++) {
        format_text(name, sizeof name, "%s%04u$$$", stem, number);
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

static bool open_as(const struct file *target, const char *stem)
{
    final = *target;
    written = 0;
    filled = 0;
    lacked_room = false;
    if (!file_is_single(target) || !can_replace())
        return false;
    if (!make_unused(stem))
        return cannot_write();
    is_open = true;
    turbodos(T_ABORT_ADDRESS, (uintptr_t)abort_program);
    return true;
}

bool draft_open(const struct file *target)
{
    return open_as(target, "TEMP");
}

/* An upload's draft is open for as long as it matters, and an open file cannot be deleted. */
bool draft_open_upload(const struct file *target)
{
    file_init_beside(&draft, target, "-UP-????$$$");
    file_call(C_DELETE, &draft);
    return open_as(target, "-UP-");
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

void draft_end_at(uint8_t last_bytes)
{
    final.last_bytes = last_bytes;
}

static bool write_last_record(void)
{
    while (filled)
        draft_put(END_OF_TEXT);
    return is_open;
}

static uint8_t replace_final(void)
{
    uint8_t home = current_user();

    memcpy(record, &draft, sizeof draft);
    cpm_call(C_USER, draft.user);
    uint8_t status = service_call(SERVICE_REPLACE_FILE, record, NULL);
    cpm_call(C_USER, home);
    return status;
}

/* Returns the service's status. */
static uint8_t take_final_name(bool replaces)
{
    memcpy(draft.map + 1, final.name, FILE_NAME_LENGTH);
    if (replaces)
        return replace_final();
    return file_call(C_RENAME, &draft) == CALL_FAILED ? SERVICE_REFUSED : SERVICE_DONE;
}

static bool describe_final(void)
{
    final.record = final.last_bytes;
    file_mark(&final, ATTRIBUTE_F6, final.last_bytes != 0);
    return file_store_attributes(&final);
}

bool draft_commit_upload(bool replaces)
{
    final.last_bytes = filled;
    if (!write_last_record())
        return false;
    if (take_final_name(replaces) != SERVICE_DONE) {
        draft_abandon();
        return false;
    }
    let_go();
    return describe_final();
}

bool draft_commit(void)
{
    if (!write_last_record())
        return false;
    if (!file_close(&draft))
        return cannot_write();
    /* The draft's name is about to be free for others, so an abort must not delete it. */
    let_go();
    uint8_t status = take_final_name(true);
    if (status == SERVICE_REFUSED) {
        file_call(C_DELETE, &draft);
        return file_refused("replace", &final);
    }
    if (status != SERVICE_DONE)
        return fail("Cannot replace %s: what was written is kept in %s", file_text(&final),
                    file_text(&draft));
    return describe_final();
}
