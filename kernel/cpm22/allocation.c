#include "kernel/cpm22/allocation.h"

#include "kernel/turbodos/drive_calls.h"
#include "kernel/turbodos/z80_machine.h"
#include "kernel/turbodos/z80_memory.h"

#include <limits.h>
#include <string.h>
#include <sys/param.h>

enum {
    MOST_BLOCKS = ALLOCATION_VECTOR_SIZE * CHAR_BIT,
    MOST_RECORDS = UINT16_MAX * (1024 / RECORD_SIZE),
};

static bool fitted_geometry(struct call *call, struct volume_geometry *geometry)
{
    if (!call_geometry(call, call->process->drive, geometry)) {
        call_return(call, UINT16_MAX);
        return false;
    }
    uint32_t most = MIN(MOST_BLOCKS, MOST_RECORDS >> geometry->block_shift);

    geometry->blocks = MIN(geometry->blocks, most);
    geometry->free_blocks =
        MIN(geometry->free_blocks, geometry->blocks - geometry->directory_blocks);
    return true;
}

/* The used blocks come first, wherever they really are. */
void allocation_give_vector(struct call *call)
{
    uint16_t address = machine_of(call)->program->own_area;
    uint8_t *vector = call->segment + address;
    struct volume_geometry geometry;

    if (!fitted_geometry(call, &geometry))
        return;
    uint32_t used = geometry.blocks - geometry.free_blocks;

    memset(vector, 0, ALLOCATION_VECTOR_SIZE);
    memset(vector, UINT8_MAX, used / CHAR_BIT);
    if (used % CHAR_BIT)
        vector[used / CHAR_BIT] = (uint8_t) ~(UINT8_MAX >> used % CHAR_BIT);
    call_return(call, address);
}

void allocation_give_parameters(struct call *call, uint32_t most_entries)
{
    struct volume_geometry geometry;

    if (!fitted_geometry(call, &geometry))
        return;
    geometry.directory_entries = MIN(geometry.directory_entries, most_entries);
    z80_memory_put_parameters(call->segment + VECTOR_PARAMETERS, &geometry);
    call_return(call, VECTOR_PARAMETERS);
}
