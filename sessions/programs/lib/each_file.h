/* Carries out a request on each file that it names, in order of name. */
#ifndef PROGRAMS_LIB_EACH_FILE_H
#define PROGRAMS_LIB_EACH_FILE_H

#include "sessions/programs/lib/request.h"

struct selection {
    const struct request *request;
    struct file file;   /* With its attributes. */
    struct file target; /* The second name, with its wild cards filled in from the file's. */
    uint8_t *spare;     /* Free memory from here on is the action's: a record at least. */
};

typedef void (*file_action)(struct selection *selection);

struct file_task {
    const char *verb; /* For "OK to delete ...?". NULL if options Y and N are not about that. */
    bool has_target;
    bool (*passes_over)(struct selection *selection); /* Optional. */
    file_action act;
};

/* A blank name stands for all files. It fails with a message if none match. */
void each_file(struct request *request, const struct file_task *task);

#endif
