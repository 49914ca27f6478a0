#include "tests/cpu/state.h"

#include <stdio.h>
#include <string.h>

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
