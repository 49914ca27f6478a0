/* What put and get share. They copy a file under its drive's locks; turboctl has the host's end. */
#ifndef ADMIN_COPY_H
#define ADMIN_COPY_H

#include "admin/request.h"
#include "kernel/directory.h"
#include "kernel/text.h"

#include <event2/buffer.h>

struct copy {
    struct request *request;
    struct file_ref ref;
    char name[FILE_REF_TEXT_SIZE];
    bool is_text;
    bool kept; /* The file was there, and was to be left. */
    struct text_decoder decoder;
    struct evbuffer *bytes; /* On their way. */
    int64_t total;
};

/* Runs `work` on the file of that name, and tells the operator how it went. */
enum outcome copy_with(struct request *request, enum file_status (*work)(struct copy *),
                       const char *verb, const char *name);

/* Text gets `line_end` for its line ends, and stops at a CTRL-Z. */
void copy_add_bytes(struct copy *copy, const uint8_t *bytes, size_t count, const char *line_end);

/* Not the global file that a program would find in its place. */
enum file_status copy_find_own(const struct copy *copy, struct file_info *info);

#endif
