#include "tests/faults/fuzz/targets.h"

#include "storage/base/alloc.h"

#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

struct memory_file memory_file_make(const void *bytes, size_t size)
{
    struct memory_file file = {.descriptor = memfd_create("input", MFD_CLOEXEC)};
    ssize_t written = write(file.descriptor, bytes, size);

    assert(written == (ssize_t)size);
    snprintf(file.path, sizeof file.path, "/proc/self/fd/%d", file.descriptor);
    return file;
}

static void count_line(struct reporter *reporter, const char *line)
{
    assert(*line);
    CONTAINER_OF(reporter, struct tally, reporter)->lines++;
}

struct tally tally_make(void)
{
    return (struct tally){.reporter.say = count_line};
}
