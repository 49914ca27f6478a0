/*
 * A drive as CP/M 2.2 describes it: a parameter block, and a vector with a bit for each block.
 *
 * A drive may have more blocks than the vector has room for, and more kilobytes than the 16 bits
 * in which programs add them up. It is then shown as the largest drive that fits, and used blocks
 * are left out before free ones. So the free space is exact, or else all that can be said.
 */
#ifndef KERNEL_CPM22_ALLOCATION_H
#define KERNEL_CPM22_ALLOCATION_H

#include "kernel/turbodos/call.h"

/* The vector lies in the system's own area. */
enum {
    ALLOCATION_VECTOR_SIZE = 1024
};

/* Each of these describes the current drive, and returns the address. */
void allocation_give_vector(struct call *call);
void allocation_give_parameters(struct call *call, uint32_t most_entries);

#endif
