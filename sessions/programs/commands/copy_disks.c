#include "sessions/programs/commands/copy_disks.h"

#include "sessions/programs/commands/copy_records.h"
#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/disk.h"
#include "sessions/programs/lib/draft.h"
#include "sessions/programs/lib/drive.h"
#include "sessions/programs/lib/prompt.h"

static struct disk disk;
static uint32_t room; /* For records, in the section being written. */
static uint16_t sections;

bool can_change_disks(const struct request *request)
{
    const struct file *source = &request->files[0];

    if (!option(request, 'B') && !option(request, 'C'))
        return true;
    if (source->drive == request->files[1].drive)
        return fail("Options B and C need two different drives");
    if (option(request, 'B') && (file_is_blank(source) || file_is_wild(source)))
        return fail("Option B takes one file, without wild cards");
    if (option(request, 'B') && option(request, 'E'))
        return fail("Option B does not go with E: delete the source once the copy is checked");
    return true;
}

/* An ordinary account cannot lock the drive, but the operator can change an idle one anyway. */
static bool change_disk(uint8_t drive, const char *role)
{
    bool goes_on = true;

    if (drive == SYSTEM_DRIVE)
        return fail("Drive A holds the system, and cannot be changed while it runs");
    if (drive_lock(drive))
        drive_release(drive);
    do {
        print("Insert next %s disk in drive %c", role, 'A' + drive);
        goes_on = ask_return(", then enter <cr>: ");
    } while (goes_on && drive_status(drive) == DRIVE_NOT_READY);
    drive_unlock(drive);
    if (!goes_on) {
        draft_abandon();
        fatal("Stopped: the copy is not complete");
    }
    return true;
}

bool change_full_disk(struct selection *selection)
{
    disk_describe(&disk, file_drive(&selection->target));
    if (!disk_is_folder(&disk) && file_size(&selection->file) > disk_capacity(&disk))
        return fail("%s is bigger than the disk: option B copies it in sections",
                    file_text(&selection->file));
    return change_disk(disk.drive, "destination");
}

static bool begin_section(struct file *target)
{
    uint8_t drive = file_drive(target);

    for (room = drive_free_records(drive); !room; room = drive_free_records(drive)) {
        print("Drive %c is full\n", 'A' + drive);
        if (!change_disk(drive, "destination"))
            return false;
    }
    sections++;
    return draft_open(target);
}

static bool next_section(struct file *target)
{
    if (!draft_commit())
        return false;
    print("Section %u written to %s\n", sections, file_text(target));
    return change_disk(file_drive(target), "destination") && begin_section(target);
}

/* Adds the open source to the sections. */
static bool spread_source(struct selection *selection)
{
    uint32_t size = file_size(&selection->file);

    for (uint32_t done = 0; done < size;) {
        if (!room && !next_section(&selection->target))
            return false;
        uint32_t count = size - done < room ? size - done : room;
        if (!copy_records(selection, done, done + count))
            return false;
        done += count;
        room -= count;
    }
    return true;
}

/* Nothing on a disk says that it holds the last section, so only the caller can. */
static bool source_goes_on(uint8_t drive)
{
    disk_describe(&disk, drive);
    if (drive == SYSTEM_DRIVE || (disk.fixed && sections > 1))
        return false;
    return ask_yes("Is there a further section on another source disk (y/n)? ");
}

bool copy_sections(struct selection *selection)
{
    struct file *file = &selection->file;

    sections = 0;
    if (!open_source(selection))
        return false;
    bool copied = begin_section(&selection->target) && spread_source(selection);
    file_close(file);
    while (copied && source_goes_on(file_drive(file))) {
        /* A wrong disk costs a message, and not the sections that were read. */
        do
            change_disk(file_drive(file), "source");
        while (!file_open_input(file));
        copied = spread_source(selection);
        file_close(file);
    }
    draft_end_at(file->last_bytes);
    return copied && draft_commit();
}
