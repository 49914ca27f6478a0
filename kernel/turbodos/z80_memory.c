#include "kernel/turbodos/z80_memory.h"

#include "cpu/z80.h"
#include "kernel/turbodos/fcb.h"

#include <string.h>

enum base_page {
    WARM_START_JUMP = 0x0000,
    DRIVE_AND_USER = 0x0004,
    C_FUNCTION_JUMP = 0x0005,
    FIRST_RESTART = 0x0008,
    LAST_RESTART = 0x0038,
    T_FUNCTION_JUMP = 0x0050,
    FIRST_FCB = 0x005c,
    SECOND_FCB = 0x006c,
};

enum opcode {
    JP = 0xc3,
    RET = 0xc9,
};

enum {
    JUMP_SIZE = 3,
    SERIAL_NUMBER_SIZE = 6,
    HEADER_SIZE = 16,
    HEADER_PARAMETERS = 10,
};

static void put_jump(uint8_t *at, uint16_t target)
{
    *at = JP;
    put16(at + 1, target);
}

static void prepare_system_page(uint8_t *memory)
{
    static const uint8_t restore[] = {0xfd, 0xe1, 0xdd, 0xe1, 0xe1, 0xd1, 0xc1, 0xf1, RET};

    /* A program that takes this for CP/M 3 may call entries beyond the table. */
    memset(memory + BIOS_TABLE, RET, TRAPS - BIOS_TABLE);
    for (unsigned entry = 0; entry < BIOS_ENTRIES; entry++)
        put_jump(memory + BIOS_TABLE + (size_t)entry * JUMP_SIZE, trap_address(TRAP_BIOS + entry));
    for (unsigned trap = 0; trap < TRAP_COUNT; trap++) {
        memory[trap_address(trap)] = Z80_HALT;
        memory[trap_address(trap) + 1] = RET;
    }
    memcpy(memory + RESTORE_REGISTERS, restore, sizeof restore);
}

void z80_memory_pass_tail(uint8_t *memory, const char *tail)
{
    struct file_spec spec;
    const char *rest = file_spec_parse(&spec, tail);

    fcb_from_spec(memory, FIRST_FCB, &spec);
    rest += strspn(rest, " ");
    file_spec_parse(&spec, rest + (*rest == ',' || *rest == '='));
    fcb_from_spec(memory, SECOND_FCB, &spec);
    memory[DEFAULT_DMA] = strlen(tail);
    memcpy(memory + DEFAULT_DMA + 1, tail, strlen(tail) + 1);
}

void z80_memory_prepare(uint8_t *memory, const struct process *process, uint16_t tpa_end,
                        const char *tail)
{
    uint8_t io_byte = memory[IO_BYTE];

    memset(memory, 0, TPA_START);
    put_jump(memory + WARM_START_JUMP, BIOS_TABLE + JUMP_SIZE);
    memory[IO_BYTE] = io_byte;
    memory[DRIVE_AND_USER] = process->user << 4 | process->drive;
    put_jump(memory + C_FUNCTION_JUMP, tpa_end);
    for (unsigned restart = FIRST_RESTART; restart <= LAST_RESTART; restart += FIRST_RESTART)
        memory[restart] = Z80_HALT;
    put_jump(memory + T_FUNCTION_JUMP, trap_address(TRAP_T_FUNCTION));
    z80_memory_pass_tail(memory, tail);

    memset(memory + tpa_end - SERIAL_NUMBER_SIZE, 0, SERIAL_NUMBER_SIZE);
    put_jump(memory + tpa_end, trap_address(TRAP_C_FUNCTION));
    prepare_system_page(memory);
}

void z80_memory_put_parameters(uint8_t *block, const struct volume_geometry *geometry)
{
    unsigned directory_blocks = geometry->directory_blocks < 16 ? geometry->directory_blocks : 16;
    uint16_t directory_bits = 0xffff0000U >> directory_blocks;

    put16(block, geometry->sectors_per_track << geometry->sector_shift); /* SPT */
    block[2] = geometry->block_shift;                                    /* BSH */
    block[3] = (1U << geometry->block_shift) - 1;                        /* BLM */
    block[4] = geometry->extent_mask;                                    /* EXM */
    put16(block + 5, geometry->blocks - 1);                              /* DSM */
    put16(block + 7, geometry->directory_entries - 1);                   /* DRM */
    block[9] = high_byte(directory_bits);                                /* AL0 */
    block[10] = low_byte(directory_bits);                                /* AL1 */
    put16(block + 11, 0);                                                /* CKS */
    put16(block + 13, geometry->reserved_tracks);                        /* OFF */
    put16(block + 15, 0); /* CP/M 3's PSH and PHM: the BIOS deals in records. */
}

void z80_memory_describe_disk(uint8_t *memory, const struct volume_geometry *geometry)
{
    z80_memory_put_parameters(memory + DISK_PARAMETERS, geometry);
    memset(memory + DISK_HEADER, 0, HEADER_SIZE);
    put16(memory + DISK_HEADER + HEADER_PARAMETERS, DISK_PARAMETERS);
}
