/* The directives that load and save files. */
#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/draft.h"
#include "sessions/programs/monitor/monitor.h"

static bool has_loaded;
static uint16_t loaded_first, loaded_last;

static bool load_records(uint16_t address, uint32_t records)
{
    if (!records)
        return fail("%s is empty", file_text(&operands.file));
    if (address >= MONITOR_START || records > (uint16_t)(MONITOR_START - address) / RECORD_SIZE)
        return fail("%s does not fit: free memory ends at %04X", file_text(&operands.file),
                    MONITOR_START - 1);
    loaded_first = address;
    for (operands.file.random = 0; operands.file.random < records; operands.file.random++) {
        if (file_transfer(C_READ_RANDOM, &operands.file, address_space + address, 1) != 0)
            return fail("Unable to read source file %s", file_text(&operands.file));
        address += RECORD_SIZE;
    }
    loaded_last = address - 1;
    return true;
}

void load_file(void)
{
    if (!file_open_input(&operands.file))
        return;
    has_loaded =
        load_records(operands.count ? operands.values[0] : TPA_START, file_size(&operands.file));
    file_close(&operands.file);
    if (has_loaded)
        print("Loaded %04X-%04X\n", loaded_first, loaded_last);
}

void save_file(void)
{
    uint16_t first = operands.count ? operands.values[0] : loaded_first;
    uint16_t last = operands.count ? operands.values[1] : loaded_last;
    uint16_t address = first;

    if (!operands.count && !has_loaded) {
        fail("Nothing is loaded: give the first and last address to save");
        return;
    }
    if (!file_is_single(&operands.file))
        return;
    /* A patched command stays global. */
    file_find(&operands.file);
    file_mark(&operands.file, ATTRIBUTE_ARCHIVED, false);
    if (!draft_open(&operands.file))
        return;
    do
        draft_put((char)address_space[address]);
    while (address++ != last);
    if (draft_commit())
        print("Saved %04X-%04X\n", first, last);
}
