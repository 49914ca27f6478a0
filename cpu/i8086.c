/* The 8086 interpreter: one switch, whose cases are listed in i8086/opcodes.def. */
#if defined(__GNUC__) && !defined(__clang__)
/* Following the variables of so many inlined functions takes most of the time to compile. */
#pragma GCC optimize("no-var-tracking-assignments", "no-tree-vectorize")
#endif

#include "cpu/i8086.h"

#include "cpu/i8086/multiply.h"
#include "cpu/i8086/shift.h"
#include "cpu/i8086/strings.h"

enum {
    PREFIX_CLOCKS = 2
};

#define SAME(opcodes) case opcodes:

#define OP(opcodes, cost, ...)                                                                     \
    case opcodes: {                                                                                \
        c->clocks -= cost;                                                                         \
        __VA_ARGS__;                                                                               \
        return I8086_BUDGET_SPENT;                                                                 \
    }

#define PREFIX(opcodes, cleared, added)                                                            \
    case opcodes:                                                                                  \
        c->prefixes = (c->prefixes & ~(cleared)) | (added);                                        \
        break;

#define RAISE(number)                                                                              \
    do {                                                                                           \
        raised = number;                                                                           \
        goto raise;                                                                                \
    } while (0)

/* One instruction. It gives up on a segment that holds nothing but prefixes, once round it. */
INLINE enum i8086_stop step(struct core *c)
{
    struct i8086 *cpu = c->cpu;
    uint8_t raised;

    c->start = c->ip;
    c->prefixes = 0;
    do {
        uint8_t opcode = fetch(c, BYTE);
        switch (opcode) {
#include "cpu/i8086/opcodes.def"
        }
        c->clocks -= PREFIX_CLOCKS;
    } while (c->ip != c->start);
    return I8086_BUDGET_SPENT;

raise:
    interrupt(c, raised);
    return I8086_BUDGET_SPENT;
}

/* Runs out the budget, or just one instruction while the trap flag is set. */
static enum i8086_stop run_slice(struct i8086 *cpu)
{
    bool traced = cpu->flags & I8086_TF;
    struct core core = {
        .cpu = cpu,
        .memory = cpu->memory,
        .clocks = traced ? 1 : cpu->budget,
        .ip = cpu->ip,
        .traced = traced,
    };
    enum i8086_stop stop;

    cpu->budget -= core.clocks;
    set_flags(&core, cpu->flags);
    do
        stop = step(&core);
    while (stop != I8086_HALTED && core.clocks > 0);
    if (core.traced && stop != I8086_HALTED)
        interrupt(&core, I8086_SINGLE_STEP);
    cpu->budget += core.clocks;
    cpu->ip = core.ip;
    cpu->flags = get_flags(&core);
    return stop;
}

enum i8086_stop i8086_run(struct i8086 *cpu)
{
    while (cpu->budget > 0) {
        if (run_slice(cpu) == I8086_HALTED)
            return I8086_HALTED;
    }
    return I8086_BUDGET_SPENT;
}
