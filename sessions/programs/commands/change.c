/* CHANGE: keeps everybody off some drives while their disks are changed. */
#include <string.h>

#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/disk.h"
#include "sessions/programs/lib/drive.h"
#include "sessions/programs/lib/prompt.h"
#include "sessions/programs/lib/scan.h"
#include "sessions/programs/lib/system.h"

static char wanted[DRIVE_COUNT + 1], in_use[DRIVE_COUNT + 1];

static _Noreturn void refuse(void)
{
    fatal("Usage: CHANGE drives, as in CHANGE BCD or CHANGE *");
}

static void add(char *letters, uint8_t drive)
{
    char letter = (char)('A' + drive);

    if (!strchr(letters, letter))
        letters[strlen(letters)] = letter;
}

static void want_all(void)
{
    for (unsigned drive = SYSTEM_DRIVE + 1; drive < DRIVE_COUNT; drive++) {
        if (drive_status(drive) != DRIVE_NOT_READY)
            add(wanted, drive);
    }
}

static void parse(const char *text)
{
    uint8_t drive = 0;

    while (*text) {
        if (scan_unit(&text, &drive))
            add(wanted, drive);
        else if (!strchr("*: \t,", *text))
            refuse();
        else if (*text++ == '*')
            want_all();
    }
    if (!*wanted)
        refuse();
    if (strchr(wanted, 'A' + SYSTEM_DRIVE))
        fatal("Drive A holds the system, and cannot be changed while it runs");
}

int main(void)
{
    require_privilege("change disks");
    parse(base_page.tail);
    for (const char *letter = wanted; *letter; letter++) {
        if (drive_lock(*letter - 'A'))
            drive_release(*letter - 'A');
        else
            add(in_use, *letter - 'A');
    }
    if (*in_use)
        fatal("Disk(s) %s in use", in_use);
    print("Change disk(s) %s", wanted);
    ask(", then enter carriage-return: ");
    return 0;
}
