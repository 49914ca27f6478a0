#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/file.h"

bool file_open_input(struct file *file)
{
    if (!file_is_single(file))
        return false;
    bool opened = file_open(file, OPEN_READ_ONLY);
    if (opened && !file_has(file, ATTRIBUTE_FIFO))
        return true;
    /* Reading a FIFO changes it. And without the mixed-mode flag, only sharers can join sharers. */
    if (opened)
        file_close(file);
    if (file_open(file, OPEN_SHARED))
        return true;
    if (file_call(C_FILE_SIZE, file) == CALL_FAILED)
        return fail("%s not found", file_text(file));
    return fail("Cannot open %s: it is in use", file_text(file));
}
