/* QP/M's own functions, named as in its guide, by the file that holds them. */
#ifndef KERNEL_QPM_FUNCTIONS_H
#define KERNEL_QPM_FUNCTIONS_H

#include "kernel/qpm/stamp_file.h"
#include "kernel/turbodos/functions.h"
#include "kernel/turbodos/z80_machine.h"

/* What lasts for one program. */
struct qpm {
    bool tag_given[UINT8_MAX + 1];
    struct stamp_file stamp_file;
};

static inline struct qpm *qpm_of(const struct call *call)
{
    return machine_of(call)->program->state;
}

/* file_calls.c */
handler q_open_file, q_close_file, q_delete_file, q_make_file, q_rename_file;
handler q_read_sequential, q_write_sequential, q_read_random, q_write_random;
handler q_set_file_attributes, q_compute_file_size;
handler q_set_get_default_drive, q_set_get_default_user;

/* stamp_calls.c */
handler q_get_time_date, q_set_file_time_date;

#endif
