#include "sessions/programs/bbs/catalogue.h"

#include <string.h>

#include "sessions/programs/bbs/keys.h"
#include "sessions/programs/bbs/screen.h"
#include "sessions/programs/bbs/words.h"
#include "sessions/programs/lib/drive.h"

enum {
    ENTRIES_MAX = 2000,
    WAITING_MAX = 100, /* From all callers together. */
    RECORDS_PER_KILOBYTE = 8,
};

struct entry entry;

static struct file catalogue, file;
static struct entry other;

static struct file *opened(void)
{
    if (!catalogue.drive)
        store_open(&catalogue, "FILES   BBS");
    return &catalogue;
}

bool catalogue_read(uint16_t slot)
{
    return shared_read(opened(), slot, &entry, 1);
}

bool catalogue_find(const char *name)
{
    for (uint16_t slot = 0; catalogue_read(slot); slot++) {
        if (entry.state != ENTRY_FREE && !strcmp(entry.name, name))
            return true;
    }
    return false;
}

void catalogue_update(void)
{
    shared_lock(opened(), 0);
    shared_read(&catalogue, entry.slot, &other, 1);
    if (other.state != ENTRY_FREE && !strcmp(other.name, entry.name))
        store_write(&catalogue, entry.slot, &entry, 1);
    shared_unlock(&catalogue, 0);
}

static const char *add_alone(void)
{
    uint16_t slot, waiting = 0, mine = 0;

    entry.slot = ENTRIES_MAX;
    for (slot = 0; shared_read(&catalogue, slot, &other, 1); slot++) {
        if (other.state == ENTRY_FREE) {
            entry.slot = slot;
        } else if (!strcmp(other.name, entry.name)) {
            return "There is a file of that name already.";
        } else if (other.state != ENTRY_PUBLIC) {
            waiting++;
            mine += other.from_id == me.id;
        }
    }
    if (!is_sysop() && (waiting >= WAITING_MAX || mine >= settings.waiting_uploads))
        return "No more uploads are taken until the sysop has looked at those that wait.";
    if (entry.slot == ENTRIES_MAX)
        entry.slot = slot;
    if (entry.slot >= ENTRIES_MAX)
        return "The file areas are full.";
    store_write(&catalogue, entry.slot, &entry, 1);
    return NULL;
}

const char *catalogue_add(void)
{
    strcpy(entry.from, me.name);
    entry.from_id = me.id;
    entry.day = today();
    shared_lock(opened(), 0);
    const char *fault = add_alone();
    shared_unlock(&catalogue, 0);
    return fault;
}

static struct file *entry_file(void)
{
    char padded[FILE_NAME_LENGTH];
    uint8_t length = 0;

    memset(padded, ' ', sizeof padded);
    for (const char *at = entry.name; *at; at++) {
        if (*at == '.')
            length = NAME_LENGTH;
        else
            padded[length++] = *at;
    }
    file_init(&file, padded);
    file.drive = settings.file_drive - '@';
    return &file;
}

bool entry_has_file(void)
{
    return file_find(entry_file());
}

uint32_t entry_kilobytes(void)
{
    return (file_size(entry_file()) + RECORDS_PER_KILOBYTE - 1) / RECORDS_PER_KILOBYTE;
}

bool catalogue_remove(void)
{
    if (entry_has_file() && file_call(C_DELETE, entry_file()) == CALL_FAILED)
        return refuse("%s is in use, or read-only.", entry.name);
    entry.state = ENTRY_FREE;
    catalogue_update();
    return true;
}

/* Passes over 1 to `most` characters of a name. NULL if there are none, or more. */
static char *skip_part(char *at, uint8_t most)
{
    uint8_t length = 0;

    for (; is_letter(*at) || is_digit(*at) || (length && (*at == '-' || *at == '_')); at++) {
        *at = upper(*at);
        length++;
    }
    return length && length <= most ? at : NULL;
}

bool ask_file_name(char *name)
{
    if (!ask_line("File name: ", name, sizeof entry.name))
        return false;

    char *end = skip_part(name, NAME_LENGTH);
    if (end && *end == '.')
        end = skip_part(end + 1, TYPE_LENGTH);
    return (end && !*end) ||
           refuse("A name is up to 8 letters or digits, a dot, and up to 3 more.");
}

bool file_drive_ready(void)
{
    return drive_status(settings.file_drive - 'A') != DRIVE_NOT_READY ||
           refuse("The file areas are closed: there is no drive %c.", settings.file_drive);
}

void entry_show(void)
{
    say(KEY "%-12s" LABEL "%6luK " DIM "%s " PLAIN "%s%s\n", entry.name, entry_kilobytes(),
        day_text(entry.day), entry.state == ENTRY_PUBLIC ? "" : BAD "?" PLAIN, entry.description);
}
