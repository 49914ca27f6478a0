#include "admin/control.h"

#include "admin/request.h"
#include "admin/wire.h"
#include "sessions/acceptor.h"
#include "storage/base/alloc.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    MAX_REQUESTS = 32
};

struct control {
    struct event_base *base;
    const struct control_host *host;
    const char *folder;
    struct acceptor *acceptor;
    struct request_list requests;
};

/* The socket's mode says the same, but somebody may loosen that. */
static bool from_owner(int socket)
{
    struct ucred peer;
    socklen_t size = sizeof peer;

    return getsockopt(socket, SOL_SOCKET, SO_PEERCRED, &peer, &size) == 0 &&
           (peer.uid == geteuid() || peer.uid == 0);
}

static size_t count_requests(const struct control *control)
{
    const struct request *request;
    size_t count = 0;

    LIST_FOREACH (request, &control->requests, link)
        count++;
    return count;
}

static void refuse(int socket, const char *reason)
{
    dprintf(socket, "{\"outcome\":%d,\"message\":\"%s\"}\n", OUTCOME_FAILED, reason);
    close(socket);
}

static void on_accepted(void *argument, int socket, const struct sockaddr *peer)
{
    struct control *control = argument;

    (void)peer;
    if (!from_owner(socket))
        refuse(socket, "only the user who runs the daemon may control it");
    else if (count_requests(control) >= MAX_REQUESTS)
        refuse(socket, "too many commands are running; end one and try again");
    else
        request_open(control->base, socket, control->host, &control->requests);
}

struct control *control_open(struct event_base *base, const char *folder,
                             const struct control_host *host)
{
    struct reporter *reporter = host->services.reporter;
    int socket = wire_listen(folder);

    if (socket < 0) {
        report(reporter, "%s/" WIRE_SOCKET_NAME ": cannot make the control socket: %s", folder,
               strerror(errno));
        return NULL;
    }

    struct control *control = allocate(sizeof *control);

    *control = (struct control){.base = base, .host = host, .folder = folder};
    control->acceptor = acceptor_new(base, socket, reporter, on_accepted, control);
    return control;
}

void control_stop(struct control *control)
{
    struct request *request;
    char path[PATH_MAX];

    acceptor_free(control->acceptor);
    snprintf(path, sizeof path, "%s/" WIRE_SOCKET_NAME, control->folder);
    unlink(path);
    LIST_FOREACH (request, &control->requests, link)
        request_cancel(request);
}

void control_free(struct control *control)
{
    while (!LIST_EMPTY(&control->requests))
        request_free(LIST_FIRST(&control->requests));
    free(control);
}
