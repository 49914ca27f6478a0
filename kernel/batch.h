/*
 * BATCH.DO, and the slaves that serve it. Each record is a job, stamped with its writer's rights
 * and run on a new slave that has just those.
 */
#ifndef KERNEL_BATCH_H
#define KERNEL_BATCH_H

#include "kernel/file_ref.h"

enum {
    BATCH_SLAVES_MAX = 16
};

struct batch_server {
    bool started;
    struct process *process;
};

bool is_batch_file(const struct file_ref *ref);

/* Stamps a job that joins `waiting` others. False if the writer may not add one. */
bool batch_admit(const struct process *writer, uint8_t record[RECORD_SIZE], unsigned waiting);

/* Starts and stops servers until there are as many as the settings say. */
void batch_adjust(struct kernel *kernel);

#endif
