#include "server/notify.h"

#include <errno.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <time.h>
#include <unistd.h>

enum {
    TEXT_SIZE = 64,
    MICROSECONDS_PER_SECOND = 1000000,
    NANOSECONDS_PER_MICROSECOND = 1000,
    PATIENCE_MICROSECONDS = 250000, /* For a manager whose queue is full. */
};

static const char *const notice_names[] = {
    [NOTICE_READY] = "READY",
    [NOTICE_RELOADING] = "RELOADING",
    [NOTICE_STOPPING] = "STOPPING",
};

/* Returns 0 or an errno. A name that begins with @ is in the abstract namespace. */
static int send_datagram(const char *name, const char *text)
{
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    struct timeval patience = {.tv_usec = PATIENCE_MICROSECONDS};
    size_t length = strlen(name);

    if (length >= sizeof address.sun_path)
        return ENAMETOOLONG;
    memcpy(address.sun_path, name, length + 1);
    if (name[0] == '@')
        address.sun_path[0] = '\0';

    int sender = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0), error = 0;

    if (sender < 0)
        return errno;
    setsockopt(sender, SOL_SOCKET, SO_SNDTIMEO, &patience, sizeof patience);
    if (sendto(sender, text, strlen(text), 0, (const struct sockaddr *)&address,
               (socklen_t)(offsetof(struct sockaddr_un, sun_path) + length)) < 0)
        error = errno;
    close(sender);
    return error;
}

static intmax_t monotonic_microseconds(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (intmax_t)now.tv_sec * MICROSECONDS_PER_SECOND +
           now.tv_nsec / NANOSECONDS_PER_MICROSECOND;
}

void notify(enum notice notice, struct reporter *reporter)
{
    const char *name = getenv("NOTIFY_SOCKET");
    char text[TEXT_SIZE];

    if (!name || !name[0])
        return;
    /* By the time, the manager tells the reload that it asked for from an earlier one. */
    snprintf(text, sizeof text, "%s=1\nMONOTONIC_USEC=%jd\n", notice_names[notice],
             monotonic_microseconds());

    int error = send_datagram(name, text);

    if (error)
        report(reporter, "cannot send %s to the service manager at %s: %s; check NOTIFY_SOCKET",
               notice_names[notice], name, strerror(error));
}

bool notify_is_journal(int descriptor)
{
    const char *stream = getenv("JOURNAL_STREAM");
    char identity[TEXT_SIZE];
    struct stat status;

    if (!stream || fstat(descriptor, &status) != 0)
        return false;
    snprintf(identity, sizeof identity, "%ju:%ju", (uintmax_t)status.st_dev,
             (uintmax_t)status.st_ino);
    return strcmp(stream, identity) == 0;
}
