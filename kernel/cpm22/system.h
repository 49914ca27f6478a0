/* CP/M 2.2, as far as it differs from TurboDOS. QP/M builds on these. */
#ifndef KERNEL_CPM22_SYSTEM_H
#define KERNEL_CPM22_SYSTEM_H

#include "kernel/turbodos/call.h"

extern const struct function_table cpm22_functions, cpm22_bios_functions;

#endif
