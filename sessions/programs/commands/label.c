/* LABEL: names a disk. */
#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/raw_directory.h"
#include "sessions/programs/lib/system.h"

static const struct syntax syntax = {"LABEL [drive:]name.typ", 1, 1, ""};
static struct disk disk;

int main(void)
{
    require_privilege("label a disk");
    const struct file *label = &request_from_tail(&syntax)->files[0];

    if (file_is_blank(label) || file_is_wild(label))
        return !request_refuse(&syntax);
    disk_seize(&disk, file_drive(label), DISK_TO_WRITE);
    label_set_name(&disk, label->name);
    print("Disk label written.\n");
    return 0;
}
