/* HOLES file: makes a file of which only records 0, 200 and 1000 are written, with A, B and C. */
#include <string.h>

#include "sessions/programs/lib/request.h"

int main(void)
{
    static const struct syntax syntax = {"HOLES file", 1, 1, ""};
    static const uint16_t written[] = {0, 200, 1000};
    static uint8_t record[RECORD_SIZE];
    struct file *file = &request_from_tail(&syntax)->files[0];

    if (file_call(C_MAKE, file) == CALL_FAILED)
        return 1;
    for (unsigned i = 0; i < COUNT_OF(written); i++) {
        memset(record, (int)('A' + i), sizeof record);
        file->random = written[i];
        if (file_transfer(C_WRITE_ZERO_FILL, file, record, 1) != 0)
            return 1;
    }
    return !file_close(file);
}
