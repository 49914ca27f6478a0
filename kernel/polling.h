/*
 * Tells a program that waits for a key by polling from one that polls while it computes, and parks
 * the first kind.
 *
 * Empty polls are watched in rounds. A program is idle if it comes back to the very same registers
 * and memory, since then only input can change what it does. It is probably idle if it does almost
 * nothing between polls, round after round. That may also be a delay loop, so it keeps a ration of
 * polls, as large as the number of such programs allows.
 */
#ifndef KERNEL_POLLING_H
#define KERNEL_POLLING_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct process;

struct polling {
    bool found_nothing; /* The call just made was an empty poll. */
    bool would_take;    /* It would have taken the key, not just seen it. */
    bool watches_more;  /* In this round it has polled something that will not wake it. */
    unsigned streak;    /* Empty polls since the last input, output or file transfer. */
    unsigned left;      /* Of this round. */
    unsigned made, comparisons_left, tight_rounds;
    uint64_t registers, memory; /* Digests, as the round began. */
    uint64_t t_states, calls;   /* The process's counts, likewise. */
    int64_t nap;
};

/* The process did something useful. */
static inline void polling_reset(struct polling *polling)
{
    polling->streak = 0;
}

/* For the call interface, after a call that set `found_nothing`. May sleep. */
void polling_consider(struct process *process, uint64_t register_digest, const uint8_t *memory,
                      size_t size);

#endif
