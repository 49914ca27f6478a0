#include "kernel/polling.h"

#include "kernel/slave_state.h"
#include "kernel/state.h"

#include <string.h>

enum {
    FREE_POLLS = 64,
    ROUND_POLLS = 8192,
    SMALLEST_RATION = 64,
    ALL_RATIONS = 64000,    /* What all parked programs together may poll in a round. */
    LONGEST_CYCLE = 32,     /* In polls. */
    COMPARISONS = 4,        /* Of memory, in a round. */
    TIGHT_T_STATES = 400,   /* BASIC's quickest statement takes more. */
    TAKING_T_STATES = 4000, /* Infocom's games stir a random seed for 2,900 between tries. */
    FREE_TIGHT_ROUNDS = 4,
    WAKINGS_PER_NAP = 8,
    NAP_GROWTH = 2,
    SLEEP_GROWTH = 8,
};

#define LONGEST_NAP (SECOND / 4)
#define LONGEST_SLEEP (8 * SECOND)

/* In four lanes, so that the multiplications overlap. `size` is a multiple of 32. */
static uint64_t digest(const uint8_t *memory, size_t size)
{
    uint64_t lanes[4] = {0};

    for (size_t at = 0; at < size; at += sizeof lanes) {
        uint64_t words[4];
        memcpy(words, memory + at, sizeof words);
        for (unsigned i = 0; i < 4; i++)
            lanes[i] = (lanes[i] + words[i]) * UINT64_C(0x9e3779b97f4a7c15) + (lanes[i] >> 32);
    }
    return lanes[0] + 3 * lanes[1] + 5 * lanes[2] + 7 * lanes[3];
}

/* Naps end together, a little early, since waking the host costs more than a ration of polls. */
static int64_t end_of_nap(int64_t nap)
{
    int64_t end = time_now() + nap;

    return end - end % (nap / WAKINGS_PER_NAP);
}

/* Each nap is `growth` times as long as the last. */
static void park(struct process *process, int64_t longest, unsigned growth)
{
    struct polling *polling = &process->polling;
    struct scheduler *scheduler = &process->kernel->scheduler;

    polling->nap = polling->nap ? polling->nap * growth : MILLISECOND;
    if (polling->nap > longest)
        polling->nap = longest;
    polling->left = 0;
    scheduler->parked++;
    process_wait_until(process, &process->slave->console.readable, "polling",
                       end_of_nap(polling->nap));
    scheduler->parked--;
}

static unsigned ration(const struct process *process)
{
    unsigned share = ALL_RATIONS / (process->kernel->scheduler.parked + 1);

    if (process->polling.nap < LONGEST_NAP || share > ROUND_POLLS)
        return ROUND_POLLS;
    return share < SMALLEST_RATION ? SMALLEST_RATION : share;
}

static void begin_round(struct process *process, uint64_t registers, const uint8_t *memory,
                        size_t size)
{
    struct polling *polling = &process->polling;

    polling->left = ration(process);
    polling->made = 0;
    polling->watches_more = polling->would_take = false;
    polling->t_states = process->t_states;
    polling->calls = process->calls;
    /* A loop that is known to count will not be caught repeating itself. */
    polling->comparisons_left = polling->tight_rounds > FREE_TIGHT_ROUNDS ? 0 : COMPARISONS;
    /* Only a cycle sleeps so long, and that will come back to the state that is known. */
    if (polling->comparisons_left && polling->nap <= LONGEST_NAP) {
        polling->registers = registers;
        polling->memory = digest(memory, size);
    }
}

static void end_round(struct process *process)
{
    struct polling *polling = &process->polling;

    polling->left = 0;
    if ((process->t_states - polling->t_states) / polling->made >
        (polling->would_take ? TAKING_T_STATES : TIGHT_T_STATES)) {
        polling->tight_rounds = 0;
        polling->nap = 0;
    } else if (++polling->tight_rounds > FREE_TIGHT_ROUNDS) {
        park(process, LONGEST_NAP, NAP_GROWTH);
    }
}

static bool repeats(struct polling *polling, uint64_t registers, const uint8_t *memory, size_t size)
{
    if (polling->made > LONGEST_CYCLE || !polling->comparisons_left ||
        registers != polling->registers)
        return false;
    polling->comparisons_left--;
    return digest(memory, size) == polling->memory;
}

/* It may be watching the clock, a FIFO, or memory that a child process writes. */
static bool watches_more_than_keys(const struct process *process)
{
    return process->polling.watches_more ||
           process->calls - process->polling.calls > process->polling.made ||
           process->slave->process_count > 1;
}

/* A ration is of tight polls, so a loop that does more between them gets fewer. */
static bool ration_spent(const struct process *process)
{
    const struct polling *polling = &process->polling;

    return polling->nap && process->t_states - polling->t_states >
                               (uint64_t)(polling->made + polling->left) * TIGHT_T_STATES;
}

void polling_consider(struct process *process, uint64_t register_digest, const uint8_t *memory,
                      size_t size)
{
    struct polling *polling = &process->polling;

    polling->found_nothing = false;
    if (polling->streak < FREE_POLLS) {
        *polling = (struct polling){.streak = polling->streak + 1};
        return;
    }
    if (!polling->left) {
        begin_round(process, register_digest, memory, size);
        return;
    }
    polling->made++;
    if (!repeats(polling, register_digest, memory, size)) {
        if (!--polling->left || ration_spent(process))
            end_round(process);
    } else if (watches_more_than_keys(process)) {
        park(process, LONGEST_NAP, NAP_GROWTH);
    } else {
        park(process, LONGEST_SLEEP, SLEEP_GROWTH);
    }
}
