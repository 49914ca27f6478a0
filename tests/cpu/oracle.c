#include "tests/cpu/oracle.h"

#include <stddef.h>

enum {
    R_TOP_BIT = 0x80,
};

#define EACH_WHOLE_REGISTER(copy)                                                                  \
    copy(regBC, bc), copy(regDE, de), copy(regHL, hl), copy(regIX, ix), copy(regIY, iy),           \
        copy(regSP, sp), copy(regPC, pc), copy(regAF_, af_alt), copy(regBC_, bc_alt),              \
        copy(regDE_, de_alt), copy(regHL_, hl_alt), copy(regI, i), copy(regIM, im),                \
        copy(regIFF1, iff1), copy(regIFF2, iff2)

static uint8_t read_memory(Z80EX_CONTEXT *oracle, uint16_t address, int is_opcode, void *memory)
{
    (void)oracle;
    (void)is_opcode;
    return ((uint8_t *)memory)[address];
}

static void write_memory(Z80EX_CONTEXT *oracle, uint16_t address, uint8_t value, void *memory)
{
    (void)oracle;
    ((uint8_t *)memory)[address] = value;
}

static uint8_t read_port(Z80EX_CONTEXT *oracle, uint16_t port, void *cpu)
{
    (void)oracle;
    return ((struct z80 *)cpu)->in(cpu, port);
}

static void write_port(Z80EX_CONTEXT *oracle, uint16_t port, uint8_t value, void *cpu)
{
    (void)oracle;
    ((struct z80 *)cpu)->out(cpu, port, value);
}

Z80EX_CONTEXT *oracle_create(struct z80 *cpu)
{
    Z80EX_CONTEXT *oracle = z80ex_create(read_memory, cpu->memory, write_memory, cpu->memory,
                                         read_port, cpu, write_port, cpu, NULL, NULL);

    oracle_load(oracle, cpu);
    return oracle;
}

void oracle_load(Z80EX_CONTEXT *oracle, const struct z80 *cpu)
{
#define LOAD(name, member) z80ex_set_reg(oracle, name, cpu->member)
    EACH_WHOLE_REGISTER(LOAD);
    z80ex_set_reg(oracle, regAF, cpu->a << 8 | cpu->f);
    z80ex_set_reg(oracle, regR, cpu->r);
    z80ex_set_reg(oracle, regR7, cpu->r & R_TOP_BIT);
}

void oracle_store(Z80EX_CONTEXT *oracle, struct z80 *cpu)
{
#define STORE(name, member) cpu->member = z80ex_get_reg(oracle, name)
    EACH_WHOLE_REGISTER(STORE);
    cpu->a = z80ex_get_reg(oracle, regAF) >> 8;
    cpu->f = z80ex_get_reg(oracle, regAF);
    cpu->r =
        (z80ex_get_reg(oracle, regR) & ~R_TOP_BIT) | (z80ex_get_reg(oracle, regR7) & R_TOP_BIT);
}
