/* CP/M's BIOS entries, by their place in the branch table. */
#ifndef KERNEL_TURBODOS_BIOS_H
#define KERNEL_TURBODOS_BIOS_H

#include "kernel/turbodos/call.h"

extern const struct function_table bios_functions;

#endif
