/* The command interpreter. */
#ifndef KERNEL_SHELL_H
#define KERNEL_SHELL_H

struct process;

/* Asks for a log-on, then prompts for commands and runs them, until the line is to be dropped. */
void shell_run(struct process *process);

#endif
