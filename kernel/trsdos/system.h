/* TRSDOS-II, the TRS-80 Model II's system. docs/trsdos.md describes it. */
#ifndef KERNEL_TRSDOS_SYSTEM_H
#define KERNEL_TRSDOS_SYSTEM_H

#include "kernel/guest_system.h"

extern const struct guest_system trsdos_system;

#endif
