/*
 * The Z80 interpreter. It is threaded: every instruction is a label in one function, and ends with
 * its own jump to the next. The instructions are listed in z80/pages.def, which is read twice: once
 * for the table of labels and once for the code.
 */

/* These passes would merge the jumps again, or move the registers out of the host's. */
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC optimize("no-crossjumping", "no-gcse", "no-tree-tail-merge", "no-tree-vectorize")
#endif

#include "cpu/z80.h"

#include "cpu/z80/block.h"
#include "cpu/z80/moves.h"
#include "cpu/z80/rows.h"

enum {
    OPCODES = 256,
    PREFIX_IX = 0xdd,
    PREFIX_IY = 0xfd,
};

struct pages {
    const void *main[OPCODES], *cb[OPCODES], *dd[OPCODES], *ed[OPCODES], *fd[OPCODES];
    const void *indexed_cb[OPCODES];
};

/* Takes `slice` T-states out of the budget. leave() puts back what is left of them. */
INLINE void enter(struct core *c, struct z80 *cpu, int64_t slice)
{
    cpu->budget -= slice;
    c->cpu = cpu;
    c->memory = cpu->memory;
    c->clock = (slice - 1) * T_STATE;
    c->flags_set_at = c->clock - (cpu->q ? 1 : 2);
    c->pc = cpu->pc;
    c->sp = cpu->sp;
    c->bc = cpu->bc;
    c->de = cpu->de;
    c->hl = cpu->hl;
    c->a = cpu->a;
    c->f = cpu->f;
}

INLINE void leave(const struct core *c)
{
    struct z80 *cpu = c->cpu;

    cpu->budget += (c->clock >> FETCH_BITS) + 1;
    cpu->r = advance_r(cpu->r, fetches_at(c->clock));
    cpu->q = get_q(c);
    cpu->pc = c->pc;
    cpu->sp = c->sp;
    cpu->bc = c->bc;
    cpu->de = c->de;
    cpu->hl = c->hl;
    cpu->a = c->a;
    cpu->f = c->f;
}

INLINE bool at_index_prefix(const struct core *c)
{
    return read8(c, c->pc) == PREFIX_IX || read8(c, c->pc) == PREFIX_IY;
}

#define JOIN(page, opcode) PASTE(page, opcode)
#define LABEL(opcode) JOIN(PAGE, opcode)
#define DISPATCH(page) goto *pages.page[fetch8(c)]

/*
 * Any instruction can fill the memory and run round it for ever, so each must look at the clock.
 * That is a branch on the sign that its subtraction has just left.
 */
#define FINISH(states)                                                                             \
    tick(c, states);                                                                               \
    if (RARELY(out_of_time(c)))                                                                    \
    goto spent

#define NEXT(states)                                                                               \
    FINISH(states);                                                                                \
    DISPATCH(main)

/*
 * Compilers keep local variables at IX, so one indexed instruction is often followed by another.
 * A direct branch to its prefix costs the host much less than a jump through the table.
 */
#define EXPECT_IX()                                                                                \
    if (read8(c, c->pc) == PREFIX_IX) {                                                            \
        c->pc++;                                                                                   \
        goto main0335;                                                                             \
    }

/* A page's table starts with its default, which the instructions then override. */
#pragma GCC diagnostic ignored "-Woverride-init"

/* NOLINTNEXTLINE(readability-function-*): threading needs every instruction in one function. */
static enum z80_stop run_slice(struct z80 *cpu, int64_t slice)
{
    static const struct pages pages = {
        .dd[0 ... OPCODES - 1] = &&idle_prefix,
        .fd[0 ... OPCODES - 1] = &&idle_prefix,
        .ed[0 ... OPCODES - 1] = &&undefined,
#define OP(opcode, ...) .PAGE[opcode] = &&LABEL(opcode),
#define ESCAPE OP
#define SAME(opcode, original) .PAGE[opcode] = &&LABEL(original),
#include "cpu/z80/pages.def"
#undef OP
#undef ESCAPE
#undef SAME
    };
    struct core core;
    struct core *const c = &core;

    enter(c, cpu, slice);
    DISPATCH(main);

    /* clang-format off */
#define OP(opcode, states, ...) \
    LABEL(opcode): { __VA_ARGS__; } FINISH(states); if (INDEXED) { EXPECT_IX() } DISPATCH(main);
#define ESCAPE(opcode, ...) LABEL(opcode): __VA_ARGS__;
#define SAME(opcode, original)
#include "cpu/z80/pages.def"
    /* clang-format on */

undefined:
    NEXT(FETCH_STATES);

idle_prefix: /* DD or FD before an instruction that has no use for it. */
    c->pc--;
    c->flags_set_at++; /* Q outlives the prefix. */
    if (out_of_time(c) && at_index_prefix(c))
        goto spent;
    DISPATCH(main);

spent:
    leave(c);
    return Z80_BUDGET_SPENT;

halted:
    leave(c);
    return Z80_HALTED;
}

enum z80_stop z80_run(struct z80 *cpu)
{
    while (cpu->budget > 0) {
        if (run_slice(cpu, cpu->budget < LONGEST_SLICE ? cpu->budget : LONGEST_SLICE) == Z80_HALTED)
            return Z80_HALTED;
    }
    return Z80_BUDGET_SPENT;
}
