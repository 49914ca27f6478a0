/* CUT file: says that only 4 bytes of the last record count, and leaves the others as they are. */
#include "sessions/programs/lib/request.h"

int main(void)
{
    static const struct syntax syntax = {"CUT file", 1, 1, ""};
    struct file *file = &request_from_tail(&syntax)->files[0];

    file->record = 4;
    file_mark(file, ATTRIBUTE_F6, true);
    return !file_store_attributes(file);
}
