#include "sessions/acceptor.h"

#include "storage/base/alloc.h"

#include <errno.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Between bursts the loop serves those who are connected, so a flood of calls stalls nobody. */
enum {
    BURST = 4
};

static const struct timeval pause_length = {.tv_usec = 100000};

struct acceptor {
    int socket;
    struct event *readable, *pause;
    struct reporter *reporter;
    acceptor_callback *accepted;
    void *argument;
    bool starved;
};

static void pause_accepting(struct acceptor *acceptor, int error)
{
    if (!acceptor->starved)
        report(acceptor->reporter,
               "cannot accept a connection: %s; callers wait until there is room", strerror(error));
    acceptor->starved = true;
    event_del(acceptor->readable);
    evtimer_add(acceptor->pause, &pause_length);
}

static void on_pause_over(evutil_socket_t unused, short what, void *argument)
{
    struct acceptor *acceptor = argument;

    (void)unused, (void)what;
    event_add(acceptor->readable, NULL);
}

static void on_readable(evutil_socket_t listening, short what, void *argument)
{
    struct acceptor *acceptor = argument;

    (void)what;
    for (int i = 0; i < BURST; i++) {
        struct sockaddr_storage peer;
        socklen_t size = sizeof peer;
        int socket =
            accept4(listening, (struct sockaddr *)&peer, &size, SOCK_NONBLOCK | SOCK_CLOEXEC);

        if (socket < 0) {
            if (errno == EAGAIN)
                acceptor->starved = false;
            else if (errno == EMFILE || errno == ENFILE || errno == ENOBUFS || errno == ENOMEM)
                pause_accepting(acceptor, errno);
            return;
        }
        acceptor->accepted(acceptor->argument, socket, (struct sockaddr *)&peer);
    }
}

struct acceptor *acceptor_new(struct event_base *base, int socket, struct reporter *reporter,
                              acceptor_callback *accepted, void *argument)
{
    struct acceptor *acceptor = allocate(sizeof *acceptor);

    *acceptor = (struct acceptor){
        .socket = socket,
        .readable = allocated(event_new(base, socket, EV_READ | EV_PERSIST, on_readable, acceptor)),
        .pause = allocated(evtimer_new(base, on_pause_over, acceptor)),
        .reporter = reporter,
        .accepted = accepted,
        .argument = argument,
    };
    event_add(acceptor->readable, NULL);
    return acceptor;
}

void acceptor_free(struct acceptor *acceptor)
{
    event_free(acceptor->readable);
    event_free(acceptor->pause);
    close(acceptor->socket);
    free(acceptor);
}
