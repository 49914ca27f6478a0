/* turboctl's part in put and get: the host file, with the operator's own rights. */
#include "admin/turboctl/exchange.h"
#include "storage/base/alloc.h"

#include <errno.h>
#include <event2/buffer.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char *path_of(const struct exchange *exchange)
{
    const json_t *path = json_object_get(exchange->invocation->arguments, "path");

    return path ? json_string_value(path) : ".";
}

static bool complain(const char *path, const char *action)
{
    int error = errno;

    output_remark("%s: cannot %s it: %s", path, action, strerror(error));
    errno = error;
    return false;
}

static bool open_source(struct exchange *exchange)
{
    const char *path = path_of(exchange);

    exchange->input = strcmp(path, "-") == 0 ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_CLOEXEC);
    return exchange->input >= 0 || complain(path, "read");
}

const struct manner manner_put = {.prepare = open_source};

/* Nothing is written until the whole file has come. */
static bool start_gathering(struct exchange *exchange)
{
    exchange->quiet = strcmp(path_of(exchange), "-") == 0;
    exchange->file = allocated(evbuffer_new());
    return true;
}

static void gather(struct exchange *exchange, const uint8_t *bytes, size_t count)
{
    evbuffer_add(exchange->file, bytes, count);
}

static bool write_all(struct exchange *exchange, int descriptor)
{
    struct evbuffer *file = exchange->file;
    size_t size = evbuffer_get_length(file);

    if (isatty(descriptor)) {
        char *text = transcript_of(&exchange->transcript, evbuffer_pullup(file, -1), size);

        evbuffer_drain(file, size);
        evbuffer_add(file, text, strlen(text));
        free(text);
    }
    while (evbuffer_get_length(file) > 0)
        if (evbuffer_write(file, descriptor) < 0)
            return false;
    return true;
}

static bool write_device(struct exchange *exchange, const char *path)
{
    int descriptor = open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY);
    bool written = (descriptor >= 0 && write_all(exchange, descriptor)) || complain(path, "write");

    if (descriptor >= 0)
        close(descriptor);
    return written;
}

static bool replace_file(struct exchange *exchange, const char *path, mode_t mode)
{
    char draft[PATH_MAX + sizeof ".XXXXXX"];

    snprintf(draft, sizeof draft, "%s.XXXXXX", path);

    int descriptor = mkstemp(draft);

    if (descriptor < 0)
        return complain(path, "write");

    bool written = (write_all(exchange, descriptor) && fchmod(descriptor, mode) == 0 &&
                    fsync(descriptor) == 0 && rename(draft, path) == 0) ||
                   complain(path, "write");

    close(descriptor);
    if (!written)
        unlink(draft);
    return written;
}

/* In a folder, the file keeps its name, but for the slashes that a guest's name may hold. */
static void choose_path(const struct exchange *exchange, char path[PATH_MAX])
{
    const char *given = path_of(exchange);
    const char *file =
        json_string_value(json_object_get(json_array_get(exchange->rows, 0), "file"));
    struct stat status;

    if (stat(given, &status) != 0 || !S_ISDIR(status.st_mode)) {
        snprintf(path, PATH_MAX, "%s", given);
        return;
    }
    snprintf(path, PATH_MAX, "%s/%s", given, strchr(file, ':') + 1);
    for (char *slash = path + strnlen(given, PATH_MAX - 2) + 1; (slash = strchr(slash, '/'));)
        *slash = '_';
}

static bool save(struct exchange *exchange)
{
    char path[PATH_MAX], real[PATH_MAX];
    struct stat status;
    mode_t mask = umask(0);

    umask(mask);
    if (exchange->quiet)
        return write_all(exchange, STDOUT_FILENO) || complain("standard output", "write");
    choose_path(exchange, path);
    if (stat(path, &status) != 0)
        return replace_file(exchange, path, DEFFILEMODE & ~mask);
    if (!S_ISREG(status.st_mode))
        return write_device(exchange, path);
    if (access(path, W_OK) != 0 || !realpath(path, real))
        return complain(path, "write");
    return replace_file(exchange, real, status.st_mode & ACCESSPERMS);
}

static bool finish_getting(struct exchange *exchange, enum outcome outcome)
{
    bool saved = outcome != OUTCOME_DONE || save(exchange);

    evbuffer_free(exchange->file);
    return saved;
}

const struct manner manner_get = {
    .prepare = start_gathering,
    .received = gather,
    .finish = finish_getting,
};
