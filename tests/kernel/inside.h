/* Reaches into the kernel, whose own headers have names that tests/kernel/functions.h has too. */
#ifndef TESTS_KERNEL_INSIDE_H
#define TESTS_KERNEL_INSIDE_H

struct process;
struct slave;

void set_console_column(struct slave *slave, unsigned column);
void hang_up_process(struct process *process);

#endif
