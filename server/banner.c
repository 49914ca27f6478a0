#include "server/banner.h"

#include "storage/base/alloc.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define BYTE_ORDER_MARK "\xef\xbb\xbf"

enum {
    FILE_MOST = 16 * 1024
};

/* Returns what is wrong, or NULL. It does not block, even on a named pipe. */
static const char *read_text(const char *path, char *text)
{
    int file = open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
    ssize_t size = file < 0 ? -1 : read(file, text, FILE_MOST + 1);
    int error = errno;

    if (file >= 0)
        close(file);
    if (size < 0)
        return strerror(error);

    /* ANSI editors put a record of their own behind the text. */
    const char *end = memchr(text, END_OF_TEXT, (size_t)size);

    if (end)
        size = end - text;
    if (size > FILE_MOST)
        return "it is larger than 16K";
    text[size] = '\0';
    return strlen(text) < (size_t)size ? "it holds zero bytes, as UTF-16 does" : NULL;
}

char *banner_load(const struct listener_config *config, const struct data_folder *folder,
                  struct reporter *reporter)
{
    char path[PATH_MAX], *banner, *text = allocate(FILE_MOST + 1);
    const char *name = config->banner_file, *fault = NULL, *start = text;

    if (name[0])
        fault = read_text(data_folder_path(folder, name, path), text);
    if (strncmp(text, BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK)) == 0)
        start += strlen(BYTE_ORDER_MARK);
    if (fault)
        report(reporter, "%s: %s; mend the file, or banner_file in [listener %s]", name, fault,
               config->name);
    if (fault ||
        asprintf(&banner, "%s%s%s", start, config->banner, *config->banner ? "\n" : "") < 0)
        banner = NULL;
    free(text);
    return banner;
}
