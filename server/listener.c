#include "server/listener.h"

#include "sessions/acceptor.h"
#include "sessions/socket.h"
#include "storage/base/alloc.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* The host cuts it down to its own limit. */
enum {
    BACKLOG = 65535
};

struct listener {
    struct event_base *base;
    struct admission *admission;
    struct acceptor *acceptor;
    union address address;
    struct listener_config config;
};

static void on_call(void *argument, int socket, const struct sockaddr *peer)
{
    struct listener *listener = argument;
    const char *refusal = admission_refusal(listener->admission);
    char host[ADDRESS_HOST_SIZE];

    if (refusal) {
        dprintf(socket, "%s\r\n", refusal);
        close(socket);
        return;
    }

    struct session_options options = {
        .protocol = &protocol_telnet,
        .slave.address = address_format_host((const union address *)(const void *)peer, host),
        .slave.account = listener->config.account,
        .slave.captive = listener->config.captive,
        .slave.clock_hertz = listener->config.clock_hertz,
        .slave.bye5 = listener->config.bye5,
    };

    socket_tune(socket);
    session_start(listener->admission->sessions,
                  allocated(bufferevent_socket_new(listener->base, socket, BEV_OPT_CLOSE_ON_FREE)),
                  &options);
}

/* An IPv6 socket takes IPv6 alone, so that an IPv4 listener can have the same port. */
static bool bind_and_listen(int socket, union address *address)
{
    socklen_t size = address_size(address);

    return evutil_make_listen_socket_reuseable(socket) == 0 &&
           (address->any.sa_family != AF_INET6 ||
            evutil_make_listen_socket_ipv6only(socket) == 0) &&
           bind(socket, &address->any, size) == 0 && listen(socket, BACKLOG) == 0 &&
           getsockname(socket, &address->any, &size) == 0;
}

static const char *advice_for(int error)
{
    switch (error) {
    case EADDRINUSE:
        return "stop what has the port, or choose another";
    case EACCES:
        return "a port below 1024 needs CAP_NET_BIND_SERVICE; grant it, or choose another";
    default:
        return "choose an address of this host";
    }
}

struct listener *listener_new(struct event_base *base, const struct listener_config *config,
                              struct admission *admission)
{
    struct listener *listener = allocate(sizeof *listener);

    *listener = (struct listener){base, admission, .address = config->address, .config = *config};
    address_set_port(&listener->address, config->port);
    return listener;
}

bool listener_bind(struct listener *listener, struct reporter *reporter)
{
    if (listener->acceptor)
        return true;

    union address *address = &listener->address;
    int port = socket(address->any.sa_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);

    if (port < 0 || !bind_and_listen(port, address)) {
        char text[ADDRESS_TEXT_SIZE];
        int error = errno;

        report(reporter, "cannot listen on %s: %s; %s with --listen or in %s",
               address_format(address, text), strerror(error), advice_for(error), CONFIG_FILE_NAME);
        if (port >= 0)
            close(port);
        return false;
    }
    listener->acceptor =
        acceptor_new(listener->base, port, listener->admission->reporter, on_call, listener);
    return true;
}

void listener_unbind(struct listener *listener)
{
    if (listener->acceptor)
        acceptor_free(listener->acceptor);
    listener->acceptor = NULL;
}

void listener_configure(struct listener *listener, const struct listener_config *config)
{
    listener->config = *config;
}

const struct listener_config *listener_config(const struct listener *listener)
{
    return &listener->config;
}

const union address *listener_address(const struct listener *listener)
{
    return &listener->address;
}

void listener_free(struct listener *listener)
{
    listener_unbind(listener);
    free(listener);
}
