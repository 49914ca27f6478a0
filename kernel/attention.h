/* Attention: the key that suspends a slave, and the responses to it. */
#ifndef KERNEL_ATTENTION_H
#define KERNEL_ATTENTION_H

#include "kernel/slave.h"

/* Whether `key` was attention or a response to it, and so is not for the program. */
bool attention_takes(struct slave *slave, uint8_t key);

/*
 * A program that reads raw is given the attention key, but a runaway will never read it. These two
 * see each key go into and out of the queue, and abort a program that leaves attention and abort
 * lying there.
 */
void attention_watch_queue(struct slave *slave);
void attention_key_read(struct slave *slave);

#endif
