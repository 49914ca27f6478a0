#include "tests/cpu/state.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "storage/base/alloc.h"

static bool same(const char *name, const char *what, int64_t expected, int64_t got)
{
    if (expected != got)
        fprintf(stderr, "%s: expected %s = %llX, got %llX\n", name, what, (long long)expected,
                (long long)got);
    return expected == got;
}

bool same_registers(const char *name, const struct z80 *expected, const struct z80 *got)
{
#define SAME(member) same(name, #member, expected->member, got->member)
    return SAME(pc) && SAME(sp) && SAME(a) && SAME(f) && SAME(bc) && SAME(de) && SAME(hl) &&
           SAME(ix) && SAME(iy) && SAME(af_alt) && SAME(bc_alt) && SAME(de_alt) && SAME(hl_alt) &&
           SAME(i) && SAME(r) && SAME(im) && SAME(iff1) && SAME(iff2) && SAME(wz) && SAME(q) &&
           SAME(budget);
}

bool same_memory(const char *name, const struct z80 *expected, const struct z80 *got)
{
    unsigned address = 0;

    if (memcmp(expected->memory, got->memory, Z80_MEMORY_SIZE) == 0)
        return true;
    while (expected->memory[address] == got->memory[address])
        address++;
    fprintf(stderr, "%s: expected %02X at %04X, got %02X\n", name, expected->memory[address],
            address, got->memory[address]);
    return false;
}

static uint8_t read_port(struct z80 *cpu, uint16_t port)
{
    (void)cpu;
    return port ^ port >> 8;
}

static void write_port(struct z80 *cpu, uint16_t port, uint8_t value)
{
    cpu->memory[port] ^= value;
}

/* Favours the prefixes, and the bytes that make addresses at the ends of the memory. */
static uint8_t random_code_byte(unsigned short state[3])
{
    static const uint8_t favoured[] = {0xcb, 0xdd, 0xed, 0xed, 0xfd, 0x00, 0xff};
    unsigned long number = nrand48(state);

    return (number >> 8) % 4 == 0 ? favoured[(number >> 16) % COUNT_OF(favoured)] : number;
}

struct z80 filled_processor(uint8_t byte)
{
    struct z80 cpu = {.memory = allocate(Z80_MEMORY_SIZE)};

    memset(cpu.memory, byte, Z80_MEMORY_SIZE);
    return cpu;
}

struct z80 random_processor(unsigned seed)
{
    unsigned short state[3] = {0, seed, 0};
    struct z80 cpu = filled_processor(0);
    uint16_t *const pairs[] = {&cpu.bc, &cpu.de,     &cpu.hl,     &cpu.ix,     &cpu.iy,    &cpu.sp,
                               &cpu.pc, &cpu.af_alt, &cpu.bc_alt, &cpu.de_alt, &cpu.hl_alt};
    uint8_t *const bytes[] = {&cpu.a, &cpu.f, &cpu.i, &cpu.r};

    for (size_t i = 0; i < Z80_MEMORY_SIZE; i++)
        cpu.memory[i] = random_code_byte(state);
    for (size_t i = 0; i < COUNT_OF(pairs); i++)
        *pairs[i] = nrand48(state);
    for (size_t i = 0; i < COUNT_OF(bytes); i++)
        *bytes[i] = nrand48(state);
    cpu.in = read_port;
    cpu.out = write_port;
    return cpu;
}

struct z80 copy_processor(const struct z80 *original)
{
    struct z80 cpu = *original;

    cpu.memory = memcpy(allocate(Z80_MEMORY_SIZE), original->memory, Z80_MEMORY_SIZE);
    return cpu;
}
