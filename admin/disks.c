/* Commands about drives: drives, mount, eject and image create. */
#include "admin/letters.h"
#include "admin/mounting.h"
#include "admin/request.h"
#include "admin/wire.h"
#include "kernel/drive.h"
#include "storage/folder.h"
#include "storage/image.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum {
    RECORDS_PER_KILOBYTE = 1024 / RECORD_SIZE
};

#define DRIVE_PARAMETER                                                                            \
    {                                                                                              \
        "drive", PARAMETER_TEXT, "DRIVE:", "A letter from B to P", .positional = true              \
    }
#define DISKDEFS_PARAMETER                                                                         \
    {                                                                                              \
        "diskdefs", PARAMETER_PATH, "FILE", "A cpmtools diskdefs file that has the format",        \
            .positional = false                                                                    \
    }

/* Work on a host folder or image. It is a worker thread's while the task waits for it. */
struct errand {
    struct image_options options;
    struct image_notes notes;
    struct stat status;
    char real_path[PATH_MAX];
    struct volume *volume;
    bool done;
};

static json_t *kilobytes(const struct volume_geometry *geometry, uint32_t blocks)
{
    return json_integer((blocks << geometry->block_shift) / RECORDS_PER_KILOBYTE);
}

static json_t *drive_row(unsigned drive, struct volume *volume)
{
    struct volume_geometry geometry;
    bool known = volume->ops->geometry(volume, &geometry) == VOLUME_OK;
    json_t *row = json_object();

    json_object_set_new(row, "drive", letter_value((int)drive));
    json_object_set_new(row, "kind", json_string(volume->disk ? "image" : "folder"));
    json_object_set_new(row, "format",
                        volume->disk ? wire_text(image_format(volume)) : json_null());
    json_object_set_new(row, "read_only", json_boolean(volume->read_only));
    json_object_set_new(row, "size_kb",
                        known ? kilobytes(&geometry, geometry.blocks) : json_null());
    json_object_set_new(row, "free_kb",
                        known ? kilobytes(&geometry, geometry.free_blocks) : json_null());
    json_object_set_new(row, "path", wire_text(volume->path));
    return row;
}

static enum outcome show_drives(struct request *request)
{
    for (unsigned drive = 0; drive < DRIVE_COUNT; drive++) {
        struct volume *volume = kernel_volume(request->host->kernel, drive);

        if (volume && !request_send(request, drive_row(drive, volume)))
            break;
    }
    return OUTCOME_DONE;
}

const struct command command_drives = {
    .name = "drives",
    .summary = "List the drives, and what is mounted on them",
    .parameters = command_no_parameters,
    .layout = LAYOUT_TABLE,
    .columns =
        (const struct column[]){
            {"drive", "DRIVE", COLUMN_PLAIN},
            {"kind", "KIND", COLUMN_PLAIN},
            {"format", "FORMAT", COLUMN_PLAIN},
            {"read_only", "READ-ONLY", COLUMN_PLAIN},
            {"size_kb", "SIZE-KB", COLUMN_PLAIN},
            {"free_kb", "FREE-KB", COLUMN_PLAIN},
            {"path", "PATH", COLUMN_PLAIN},
            {0},
        },
    .run = show_drives,
};

static enum outcome take_drive(struct request *request, unsigned *drive)
{
    const char *text = request_text(request, "drive", "");

    *drive = (unsigned)letter_number(text);
    if (*drive >= DRIVE_COUNT)
        return request_end(request, OUTCOME_BAD_USAGE,
                           "\"%s\" is not a drive; give a letter from B: to P:", text);
    if (*drive == SYSTEM_DRIVE)
        return request_end(request, OUTCOME_FAILED,
                           "drive A holds the commands and the accounts, and cannot be changed");
    return OUTCOME_DONE;
}

static struct errand errand_of(const struct request *request)
{
    return (struct errand){.options = {.path = request_text(request, "path", ""),
                                       .format = request_text(request, "format", NULL),
                                       .diskdefs = request_text(request, "diskdefs", NULL),
                                       .read_only = request_flag(request, "read-only"),
                                       .disk = request->host->disk,
                                       .reporter = request->host->services.reporter}};
}

static bool run_errand(struct request *request, void (*work)(void *), struct errand *errand)
{
    process_offload(request->process, request->host->chores, work, errand);
    return errand->done;
}

static void look_at_path(void *argument)
{
    struct errand *errand = argument;

    errand->done = realpath(errand->options.path, errand->real_path) &&
                   stat(errand->real_path, &errand->status) == 0;
    if (!errand->done)
        refuse(errand->notes.problem, "%s", strerror(errno));
}

static void open_image(void *argument)
{
    struct errand *errand = argument;

    errand->volume = image_open(&errand->options, &errand->notes);
    errand->done = errand->volume != NULL;
}

/* The letter of the drive whose folder this is at start-up, or 0. */
static char home_letter(const struct control_host *host, const struct stat *status)
{
    for (unsigned drive = 0; drive < DRIVE_COUNT; drive++) {
        char path[PATH_MAX];
        struct stat home;

        host->drive_path(host, drive, path);
        if (stat(path, &home) == 0 && same_host_file(&home, status))
            return (char)('A' + drive);
    }
    return '\0';
}

/* A folder's attributes follow it to any drive: they are kept under its home letter, or its path.
 */
static bool open_folder(struct request *request, struct errand *errand)
{
    const struct control_host *host = request->host;
    char letter[] = {home_letter(host, &errand->status), '\0'};
    struct folder_options options = {errand->real_path, letter[0] ? letter : errand->real_path,
                                     host->services.database, host->disk, host->services.reporter};
    struct pending pending;

    if (errand->options.format || errand->options.diskdefs)
        return refuse(errand->notes.problem, "it is a folder, and only an image has a format");
    errand->volume = folder_open_live(&options, pending_start(&pending, request->process));
    if (!errand->volume)
        return refuse(errand->notes.problem, "the folder cannot be opened; see the daemon's log");
    int error = pending_wait(&pending);

    errand->volume->read_only = errand->options.read_only;
    if (!error)
        return true;
    errand->volume->ops->destroy(errand->volume);
    return refuse(errand->notes.problem, "its attributes cannot be read from the database: %s",
                  strerror(error));
}

static bool open_volume(struct request *request, struct errand *errand)
{
    if (!run_errand(request, look_at_path, errand))
        return false;
    unsigned holder = mounting_holder(request->host->kernel, &errand->status);

    if (holder < DRIVE_COUNT)
        return refuse(errand->notes.problem, "it is drive %c already", 'A' + holder);
    return S_ISDIR(errand->status.st_mode) ? open_folder(request, errand)
                                           : run_errand(request, open_image, errand);
}

static enum outcome mount_drive(struct request *request)
{
    struct kernel *kernel = request->host->kernel;
    struct errand errand = errand_of(request);
    const char *path = errand.options.path, *problem = errand.notes.problem;
    unsigned drive;
    enum outcome outcome = take_drive(request, &drive);

    if (outcome != OUTCOME_DONE)
        return outcome;
    if (kernel_volume(kernel, drive))
        return request_end(request, OUTCOME_FAILED, "drive %c has %s; eject it first", 'A' + drive,
                           kernel_volume(kernel, drive)->path);
    if (!open_volume(request, &errand))
        return request_end(request, OUTCOME_FAILED, "cannot mount %s: %s", path, problem);
    json_t *row = drive_row(drive, errand.volume);

    kernel_mount(kernel, drive, errand.volume);
    request_audit_with(request, "", 0, "%c: %s", 'A' + drive, path);
    request_end(request, OUTCOME_DONE, "drive %c is %s (%s%s)%s%s", 'A' + drive, path,
                errand.volume->disk ? errand.notes.format : "a folder",
                errand.volume->read_only ? ", read-only" : "", problem[0] ? ": " : "", problem);
    json_object_set_new(row, "problem", problem[0] ? wire_text(problem) : json_null());
    request_send(request, row);
    return OUTCOME_DONE;
}

const struct command command_mount = {
    .name = "mount",
    .summary = "Put a disk image or a folder on an empty drive",
    .details = "It stays until it is ejected or the daemon stops. A [drive X] section in\n"
               "turbod.conf mounts it at every start.",
    .parameters =
        (const struct parameter[]){
            DRIVE_PARAMETER,
            {"path", PARAMETER_PATH, "PATH", "The image or the folder", .positional = true},
            {"format", PARAMETER_TEXT, "NAME", "The image's format (default: by its size)",
             .positional = false},
            DISKDEFS_PARAMETER,
            {"read-only", PARAMETER_FLAG, .help = "Let nobody change it"},
            {0},
        },
    .layout = LAYOUT_MESSAGE,
    .takes_turns = true,
    .run = mount_drive,
};

static enum outcome eject_drive(struct request *request)
{
    unsigned drive;
    enum outcome outcome = take_drive(request, &drive);

    if (outcome != OUTCOME_DONE)
        return outcome;
    enum file_status status = drive_eject(request->process, drive);
    int letter = 'A' + (int)drive;

    if (status == FILE_NOT_READY)
        return request_end(request, OUTCOME_NOT_FOUND, "drive %c is empty", letter);
    if (status == FILE_IN_USE)
        return request_end(request, OUTCOME_FAILED,
                           "drive %c is locked or has open files; \"turboctl locks\" lists them",
                           letter);
    request_audit_with(request, "", 0, "%c:", letter);
    if (status != FILE_OK)
        return request_end(request, OUTCOME_FAILED,
                           "drive %c is ejected, but its last writes may not have reached the "
                           "disk; see the daemon's log",
                           letter);
    request_send(request, json_pack("{so}", "drive", letter_value((int)drive)));
    return request_end(request, OUTCOME_DONE, "drive %c is ejected", letter);
}

const struct command command_eject = {
    .name = "eject",
    .summary = "Sync a drive, and take its image or folder off it",
    .parameters = (const struct parameter[]){DRIVE_PARAMETER, {0}},
    .layout = LAYOUT_MESSAGE,
    .takes_turns = true,
    .run = eject_drive,
};

static void make_image(void *argument)
{
    struct errand *errand = argument;

    errand->done = image_create(&errand->options, &errand->notes);
}

static enum outcome create_image(struct request *request)
{
    struct errand errand = errand_of(request);
    const char *path = errand.options.path;

    if (!errand.options.format)
        errand.options.format = "ibm-3740";
    if (!run_errand(request, make_image, &errand))
        return request_end(request, OUTCOME_FAILED, "cannot create %s: %s", path,
                           errand.notes.problem);
    request_send(request, json_pack("{soso}", "path", wire_text(path), "format",
                                    wire_text(errand.notes.format)));
    return request_end(request, OUTCOME_DONE, "%s is an empty %s disk", path, errand.notes.format);
}

const struct command command_image_create = {
    .name = "image create",
    .summary = "Make an empty disk image",
    .parameters =
        (const struct parameter[]){
            {"path", PARAMETER_PATH, "PATH", "A file that does not exist yet", .positional = true},
            {"format", PARAMETER_TEXT, "NAME",
             "Such as turbodos-8ds, turbodos-32m or z80pack-hd (default: ibm-3740)",
             .positional = false},
            DISKDEFS_PARAMETER,
            {0},
        },
    .layout = LAYOUT_MESSAGE,
    .takes_turns = true,
    .run = create_image,
};
