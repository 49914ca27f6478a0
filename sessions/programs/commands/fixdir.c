/* FIXDIR: reorganizes a disk's directory, and marks it as hashed or linear. */
#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/prompt.h"
#include "sessions/programs/lib/raw_directory.h"
#include "sessions/programs/lib/system.h"

static const struct syntax syntax = {"FIXDIR [drive:]", 0, 1, ""};
static struct disk disk;

int main(void)
{
    struct label label;

    require_privilege("reorganize a directory");
    disk_seize(&disk, drive_argument(request_from_tail(&syntax), &syntax, 0), DISK_TO_WRITE);
    label_read(&label, disk.drive);
    bool hashed = ask_yes("Hashed directory desired (Y/N)? ");
    print("OK to reorganize directory on drive %c", disk_letter(&disk));
    if (!ask_yes(" (Y/N)? "))
        return 0;
    if (hashed != label.hashed)
        label_set_hashed(&disk, hashed);
    if (turbodos(T_REORGANIZE, disk.drive) != 0)
        fatal("Cannot reorganize the directory of drive %c", disk_letter(&disk));
    print("Directory reorganized\n");
    return 0;
}
