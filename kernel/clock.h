/* The guests' clock: the host's local time, moved by whatever they have set. */
#ifndef KERNEL_CLOCK_H
#define KERNEL_CLOCK_H

#include <stdbool.h>
#include <stdint.h>

struct process;

enum {
    TICKS_PER_SECOND = 60,
    /* Day 0 of each calendar, in days from 1 January 1970. */
    TURBODOS_EPOCH = -8037, /* 31 December 1947. */
    CPM_EPOCH = 2921,       /* 31 December 1977. */
};

struct guest_time {
    int32_t day; /* From 1 January 1970. */
    uint8_t hour, minute, second;
};

struct guest_time clock_get(const struct process *process);

/* For everybody if the process is privileged, else for its slave. False for no time of day. */
bool clock_set(struct process *process, struct guest_time time);

uint8_t clock_ticks(void);

/* Waits so many ticks; for none, until the others have had their turn. */
void clock_delay(struct process *process, unsigned ticks);

#endif
