/* Holds a slave to the speed of a real processor. */
#ifndef KERNEL_PACE_H
#define KERNEL_PACE_H

#include <stdbool.h>
#include <stdint.h>

struct process;

struct pace {
    uint32_t hertz;    /* 0 for as fast as it goes. */
    int64_t allowance; /* T-states that it may run before it waits. */
    int64_t next_beat;
};

/* Waits for an allowance, and cuts the turn to it. False if the process is ending. */
bool pace_keep(struct process *process);

#endif
