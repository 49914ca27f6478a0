/* Where a slave's next command comes from: a stack of command lines and do-files. */
#ifndef KERNEL_COMMANDS_H
#define KERNEL_COMMANDS_H

#include "kernel/file_ref.h"

struct guest_system;
struct slave;

enum {
    COMMAND_LINE_MAX = 255, /* What can be typed; a line from the host may be longer. */
    COMMAND_SEPARATOR = '\\',
    DO_FILE_NONE = -2,
};

enum source_kind {
    SOURCE_LINE = 1,
    SOURCE_DO_FILE = 2,
    SOURCE_ANY = SOURCE_LINE | SOURCE_DO_FILE,
};

/* Which commands of a line are shown as they run. With a leading separator, none is. */
enum echo {
    ECHO_NONE,
    ECHO_ALL,
    ECHO_LATER, /* The first is on the screen already. */
};

/* These fail for a process that is logged off, and when the stack is full. */
bool commands_push_line(struct process *process, const char *text, size_t length, enum echo echo);
bool commands_push_under(struct process *process, const char *text,
                         const struct guest_system *system);
enum file_status commands_push_do_file(struct process *process, const struct file_ref *ref);

void commands_cancel(struct slave *slave, enum source_kind kinds);

/* Whether anything is left on the stack. May wait for a do-file that is a FIFO. */
bool commands_pending(struct process *process);

/* Takes the next command, if a line is on top of the stack. `system` is NULL if none was named. */
bool commands_take(struct slave *slave, char command[COMMAND_LINE_MAX + 1], bool *echo,
                   const struct guest_system **system);

bool commands_in_do_file(const struct slave *slave);

/* The next character of the topmost do-file, with CR for a line's end, or DO_FILE_NONE. */
int commands_read_do_file(struct process *process);

#endif
