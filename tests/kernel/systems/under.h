/* An agent under another system than TurboDOS 1.4. */
#ifndef TESTS_KERNEL_SYSTEMS_UNDER_H
#define TESTS_KERNEL_SYSTEMS_UNDER_H

#include "kernel/comm_device.h"
#include "tests/kernel/guest_files.h"

/* A comm channel that gives back the last byte that it was sent. */
struct loopback {
    struct comm_device device;
    bool full;
    uint8_t byte, controls;
    unsigned baud;
};

struct caller *agent_under(struct rig *rig, const char *id, const char *system);

/* From the prompt. */
void start_under(struct caller *caller, const char *system);

/* A function that takes more registers than C and DE. */
struct registers call_with(struct caller *caller, unsigned function, unsigned b, unsigned de,
                           unsigned hl);

/* Fails unless the function returns 0 in A, B and HL, and leaves the memory that DE points to. */
void assert_does_nothing(struct caller *caller, unsigned function);

/* Puts one on channel 1. The kernel frees it. */
struct loopback *add_loopback(struct rig *rig);

#endif
