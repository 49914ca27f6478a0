#include "sessions/programs/lib/drive.h"

#include "sessions/programs/lib/calls.h"

enum drive_status drive_status(uint8_t drive)
{
    struct registers registers = {0, PAIR(CALL_QUERY, drive), 0};

    turbodos_call(T_DRIVE_STATUS, &registers);
    if (!LOW(registers.hl))
        return DRIVE_NOT_READY;
    return HIGH(registers.hl) ? DRIVE_READ_ONLY : DRIVE_READ_WRITE;
}

bool drive_protect(uint8_t drive, bool read_only)
{
    return turbodos(T_DRIVE_STATUS, PAIR(read_only, drive)) == 0;
}

uint32_t drive_free_records(uint8_t drive)
{
    static uint32_t records; /* The call fills the low three bytes. */

    set_dma(&records);
    cpm_call(C_FREE_SPACE, drive);
    return records;
}
