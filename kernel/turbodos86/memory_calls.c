/* The functions that hand out the TPA. All but the last two take a Memory Control Block. */
#include "kernel/turbodos/fcb.h"
#include "kernel/turbodos86/functions.h"
#include "kernel/turbodos86/machine.h"

enum mcb_field {
    M_BASE = 0,
    M_LENGTH = 2,
    M_EXT = 4,
    MCB_SIZE = 5,
};

enum {
    FREE_EVERYTHING = 0xff
};

static struct tpa *tpa_of(const struct call *call)
{
    return &i8086_machine_of(call)->program->tpa;
}

static struct region asked(const struct call *call)
{
    return (struct region){segment_word(call->segment, call->in.de + M_BASE),
                           segment_word(call->segment, call->in.de + M_LENGTH)};
}

static void grant(struct call *call, struct region region, enum holding holding)
{
    uint8_t block[MCB_SIZE];

    if (!tpa_take(tpa_of(call), region, holding)) {
        call_return(call, FAILURE);
        return;
    }
    put16(block + M_BASE, region.base);
    put16(block + M_LENGTH, region.length);
    block[M_EXT] = tpa_free_paragraphs(tpa_of(call)) > 0;
    segment_write(call->segment, call->in.de, block, sizeof block);
}

void c_allocate_maximum(struct call *call)
{
    grant(call, tpa_find(tpa_of(call), asked(call).length), HELD_AS_LARGEST);
}

void c_allocate_absolute_maximum(struct call *call)
{
    grant(call, tpa_find_at(tpa_of(call), asked(call)), HELD_AS_LARGEST);
}

void c_allocate_memory(struct call *call)
{
    uint16_t length = asked(call).length;

    grant(call, (struct region){tpa_find(tpa_of(call), length).base, length}, HELD_ON_REQUEST);
}

void c_allocate_absolute(struct call *call)
{
    struct region region = asked(call);
    struct tpa before = *tpa_of(call);

    tpa_release_largest(tpa_of(call), region.base);
    grant(call, region, HELD_ON_REQUEST);
    if (call->out.a == FAILURE)
        *tpa_of(call) = before;
}

void c_free_memory(struct call *call)
{
    if (call->segment[(uint16_t)(call->in.de + M_EXT)] == FREE_EVERYTHING)
        c_free_all_memory(call);
    else
        call_return_success(call, tpa_release(tpa_of(call), asked(call)));
}

void c_free_all_memory(struct call *call)
{
    tpa_release_requested(tpa_of(call));
}

void c_program_load(struct call *call)
{
    struct load load = {
        .memory = i8086_machine_of(call)->cpu.memory,
        .tpa = tpa_of(call),
        .holding = HELD_ON_REQUEST,
    };
    struct fcb fcb;

    fcb_fetch(&fcb, call);
    bool loaded = call_check(call, load_program(call->process, &fcb.ref, &load), &fcb.ref);
    call_return(call, loaded ? load.entry.ds : UINT16_MAX);
}
