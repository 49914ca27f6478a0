/* MANY n: makes the empty files F0000.DAT to n less one, out of order. n is a power of two. */
#include "sessions/programs/lib/file.h"
#include "sessions/programs/lib/format.h"
#include "sessions/programs/lib/scan.h"

enum {
    ODD_STRIDE = 1237
};

int main(void)
{
    static struct file file;
    char name[FILE_NAME_LENGTH + 1];
    uint16_t count = 0;

    if (!parse_number(base_page.tail, 1, UINT16_MAX, &count))
        return 1;
    for (uint16_t i = 0; i < count; i++) {
        format_text(name, sizeof name, "F%04u   DAT", i * ODD_STRIDE % count);
        file_init(&file, name);
        if (file_call(C_MAKE, &file) == CALL_FAILED || !file_close(&file))
            return 1;
    }
    return 0;
}
