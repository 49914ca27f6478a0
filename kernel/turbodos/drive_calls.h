/* For calls that are about a whole drive. */
#ifndef KERNEL_TURBODOS_DRIVE_CALLS_H
#define KERNEL_TURBODOS_DRIVE_CALLS_H

#include "kernel/turbodos/call.h"

/* As call_check(). */
bool call_check_drive(struct call *call, enum file_status status, unsigned drive);
bool call_geometry(struct call *call, unsigned drive, struct volume_geometry *geometry);

/* The block size with its flags, as T-function 19 gives it. */
uint8_t block_size_code(const struct volume_geometry *geometry);

#endif
