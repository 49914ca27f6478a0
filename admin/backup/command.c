/*
 * The backup command. The files are copied while callers work, and again to catch up. Then the
 * drives are frozen for a last pass, which finds little to do, and a snapshot of the database.
 */
#include "admin/backup/plan.h"
#include "admin/mounting.h"
#include "admin/request.h"
#include "kernel/drive.h"
#include "storage/base/alloc.h"
#include "storage/folder.h"
#include "storage/image.h"
#include "storage/print_store.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#define LOCK_PATIENCE SECOND

enum {
    NOTE_SIZE = 160
};

struct freeze {
    int64_t microseconds;
    bool settled;
};

static void survey_drive(struct backup_drive *drive, struct volume *volume)
{
    snprintf(drive->path, sizeof drive->path, "%s", volume->path);
    drive->read_only = volume->read_only;
    mounting_identify(volume, &drive->identity);
    if (!volume->disk) {
        snprintf(drive->key, sizeof drive->key, "%s", folder_key(volume));
        return;
    }
    snprintf(drive->format, sizeof drive->format, "%s", image_format(volume));
    if (image_diskdefs(volume))
        snprintf(drive->diskdefs, sizeof drive->diskdefs, "%s", image_diskdefs(volume));
}

static bool step(struct request *request, struct backup *backup, void (*work)(void *))
{
    process_offload(request->process, request->host->chores, work, backup);
    return !backup->mirror.error && !backup->refusal;
}

static bool await(struct backup *backup, struct pending *pending, const char *path)
{
    errno = pending_wait(pending);
    return errno == 0 || mirror_fail(&backup->mirror, path);
}

/* Not drive_flush(), which would wait for a program that has a drive locked, and is frozen. */
static bool sync_drives(struct request *request, struct backup *backup)
{
    for (unsigned drive = 0; drive < DRIVE_COUNT; drive++) {
        struct volume *volume = kernel_volume(request->host->kernel, drive);
        struct pending pending;

        if (!volume)
            continue;
        volume->ops->sync(volume, pending_start(&pending, request->process));
        if (!await(backup, &pending, backup->drives[drive].path))
            return false;
    }
    return true;
}

static bool take_snapshot(struct request *request, struct backup *backup)
{
    struct pending pending;

    database_snapshot(request->host->services.database, backup->database,
                      pending_start(&pending, request->process));
    return await(backup, &pending, backup->database);
}

static bool copy_frozen(struct request *request, struct backup *backup, struct freeze *freeze)
{
    int64_t began = time_now();

    if (!drive_freeze_all(request->process)) {
        errno = EBUSY;
        return mirror_fail(&backup->mirror, backup->data);
    }
    freeze->settled = drive_settle(request->process, LOCK_PATIENCE);

    bool copied = sync_drives(request, backup) && step(request, backup, backup_pass) &&
                  take_snapshot(request, backup);

    drive_unlock_all(request->process);
    freeze->microseconds = time_now() - began;
    return copied;
}

static void remark(struct request *request, const struct backup *backup,
                   const struct freeze *freeze)
{
    char note[NOTE_SIZE];

    if (!freeze->settled)
        request_note(
            request,
            "a program held record locks throughout, so its update may be half done in the copy");
    snprintf(note, sizeof note, "left out: %lld links or other things that are no file or folder",
             (long long)backup->mirror.left_out);
    if (backup->mirror.left_out > 0)
        request_note(request, note);
    for (int drive = 0; drive < DRIVE_COUNT; drive++) {
        snprintf(note, sizeof note,
                 "drive %c takes the place of one that is not mounted; the copy has that in "
                 "drives/ as well, with " BACKUP_ASIDE " after its name",
                 'A' + drive);
        if (backup->drives[drive].displaces)
            request_note(request, note);
    }
    for (int printer = 0; printer < PRINTER_COUNT; printer++) {
        snprintf(note, sizeof note,
                 "printer %c is stopped in the copy, so that it prints no job twice",
                 'A' + printer);
        if (backup->stopped_printers >> printer & 1)
            request_note(request, note);
    }
}

static enum outcome succeed(struct request *request, const struct backup *backup,
                            const struct freeze *freeze)
{
    json_int_t files = backup->mirror.files, bytes = backup->mirror.bytes;
    double frozen = (double)freeze->microseconds / SECOND;

    remark(request, backup, freeze);
    request_audit_with(request, "", 0, "%s", backup->target);
    request_send(request, json_pack("{sssIsIsIsfsb}", "folder", backup->target, "files", files,
                                    "bytes", bytes, "left_out", (json_int_t)backup->mirror.left_out,
                                    "frozen", frozen, "settled", freeze->settled));
    return request_end(
        request, OUTCOME_DONE,
        "Backed up %lld files (%lld bytes) to %s; the drives were frozen for %.2f s.", files, bytes,
        backup->target, frozen);
}

static enum outcome fail(struct request *request, struct backup *backup)
{
    step(request, backup, backup_abandon);
    if (backup->refusal)
        return request_end(request, OUTCOME_FAILED, "%s %s", backup->target, backup->refusal);
    if (backup->mirror.error == ECANCELED)
        return request_end(request, OUTCOME_FAILED, "the daemon is stopping; no backup was made");
    return request_end(request, OUTCOME_FAILED, "%s: %s; no backup was made",
                       backup->mirror.failed_path, strerror(backup->mirror.error));
}

static enum outcome back_up(struct request *request)
{
    const char *target = request_text(request, "folder", "");

    if (target[0] != '/')
        return request_end(request, OUTCOME_BAD_USAGE, "a backup goes to a folder, not to \"%s\"",
                           target);

    struct backup *backup = allocate(sizeof *backup);
    struct freeze freeze = {0};

    backup->data = request->host->folder;
    backup->target = target;
    backup->mirror.cancelled = &request->cancelled;
    for (unsigned drive = 0; drive < DRIVE_COUNT; drive++)
        if (kernel_volume(request->host->kernel, drive))
            survey_drive(&backup->drives[drive], kernel_volume(request->host->kernel, drive));

    bool done = step(request, backup, backup_claim) && step(request, backup, backup_pass) &&
                step(request, backup, backup_sync) && step(request, backup, backup_pass) &&
                copy_frozen(request, backup, &freeze) && step(request, backup, backup_finish);
    enum outcome outcome = done ? succeed(request, backup, &freeze) : fail(request, backup);

    free(backup);
    return outcome;
}

const struct command command_backup = {
    .name = "backup",
    .summary = "Copy the whole system, as of one moment, while callers work",
    .details = "The copy is a data folder of its own, with every drive in it. Start it with\n"
               "\"turbod --data DIR\".",
    .parameters =
        (const struct parameter[]){
            {"folder", PARAMETER_PATH, "DIR", "A new or empty folder, which the daemon may write",
             .positional = true},
            {0},
        },
    .layout = LAYOUT_MESSAGE,
    .takes_turns = true,
    .run = back_up,
};
