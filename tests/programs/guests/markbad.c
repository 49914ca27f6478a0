/* MARKBAD first last: does on drive C what VERIFY does when those blocks cannot be read. */
#include "sessions/programs/commands/bad_blocks.h"
#include "sessions/programs/lib/scan.h"

int main(void)
{
    static struct disk disk;
    const char *text = skip_spaces(base_page.tail);
    uint16_t block = 0;
    uint16_t last = 0;

    if (!scan_number(&text, 10, &block) || !parse_number(text, block, UINT16_MAX - 1, &last))
        return 1;
    disk_seize(&disk, 'C' - 'A', DISK_TO_WRITE);
    while (block <= last)
        bad_block_mark(&disk, block++);
    return 0;
}
