#include <string.h>

#include "sessions/programs/lib/format.h"
#include "sessions/programs/lib/raw_directory.h"
#include "sessions/programs/lib/system.h"

/* A search with the drive `?` starts at the first entry of the current drive's directory. */
void label_read(struct label *label, uint8_t drive)
{
    static struct file file;
    uint8_t home = current_drive();

    cpm_call(C_SELECT_DISK, drive);
    file_init(&file, "???????????");
    file.drive = '?';
    const struct entry *entry = (const struct entry *)file_search(C_SEARCH_FIRST, &file);
    cpm_call(C_SELECT_DISK, home);
    memset(label, 0, sizeof *label);
    if (!entry || !entry_is_label(entry))
        return;
    label->hashed = (entry->extent & LABEL_HASHED) != 0;
    memcpy(file.name, entry->name, FILE_NAME_LENGTH);
    if (!file_is_blank(&file))
        format_text(label->text, sizeof label->text, "%s", file_short_text(&file));
}
