/* MP/M queues, which are global RAM FIFOs of type .QUE on the system drive. */
#ifndef KERNEL_QUEUE_H
#define KERNEL_QUEUE_H

#include "kernel/fifo.h"

enum {
    QUEUE_MESSAGE_MAX = RAM_FIFO_MAX_RECORDS * RECORD_SIZE
};

/* `name` is 8 characters in either case. */
struct file_ref queue_ref(const uint8_t *name);

bool queue_make(struct process *process, const struct file_ref *ref, unsigned message_bytes,
                unsigned messages);
bool queue_open(struct process *process, const struct file_ref *ref);
bool queue_delete(struct process *process, const struct file_ref *ref);

/* `message` has room for QUEUE_MESSAGE_MAX bytes. Says how long the message is. */
enum file_status queue_read(struct process *process, const struct file_ref *ref, uint8_t *message,
                            unsigned *bytes, enum fifo_patience patience);

/* Takes as many of the QUEUE_MESSAGE_MAX bytes at `message` as this queue's messages have. */
enum file_status queue_write(struct process *process, const struct file_ref *ref, uint8_t *message,
                             enum fifo_patience patience);

#endif
