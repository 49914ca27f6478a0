#include "server/listeners.h"

#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

/* Every port 0 is a different port, so those are told apart by name. */
static bool has_socket_for(const struct listener *listener, const struct listener_config *wanted)
{
    const struct listener_config *config = listener_config(listener);

    return address_same_host(&config->address, &wanted->address) && config->port == wanted->port &&
           (config->port != 0 || strcasecmp(config->name, wanted->name) == 0);
}

static bool is_among(const struct listener *listener, struct listener *const *list, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (list[i] == listener)
            return true;
    return false;
}

static void keep_what_fits(const struct listeners *listeners, const struct config *config,
                           struct listener **next)
{
    for (size_t i = 0; i < config->listener_count; i++)
        for (size_t old = 0; old < listeners->count; old++)
            if (has_socket_for(listeners->open[old], &config->listeners[i]) &&
                !is_among(listeners->open[old], next, i))
                next[i] = listeners->open[old];
}

/* 127.0.0.1:23 must let go before 0.0.0.0:23 can be had. */
static void vacate(const struct listeners *listeners, unsigned port, struct listener *const *next)
{
    for (size_t old = 0; old < listeners->count; old++)
        if (address_port(listener_address(listeners->open[old])) == port &&
            !is_among(listeners->open[old], next, MAX_LISTENERS))
            listener_unbind(listeners->open[old]);
}

static bool open_the_rest(struct listeners *listeners, const struct config *config,
                          struct listener **next, struct reporter *reporter)
{
    for (size_t i = 0; i < config->listener_count; i++) {
        if (!next[i]) {
            vacate(listeners, config->listeners[i].port, next);
            next[i] = listener_new(&listeners->host, &config->listeners[i]);
        }
        if (!listener_bind(next[i], reporter))
            return false;
    }
    return true;
}

/* Both lists have MAX_LISTENERS places. */
static void free_others(struct listener *const *list, struct listener *const *kept)
{
    for (size_t i = 0; i < MAX_LISTENERS; i++)
        if (list[i] && !is_among(list[i], kept, MAX_LISTENERS))
            listener_free(list[i]);
}

/* By the time of a reload, whoever waited for the first announcement may have stopped reading. */
static void announce(const char *address)
{
    if (poll(&(struct pollfd){.fd = STDOUT_FILENO, .events = POLLOUT}, 1, 0) > 0)
        printf("listening on %s\n", address);
}

static void adopt(struct listeners *listeners, const struct config *config,
                  struct listener *const *next, const struct listener_files *files)
{
    size_t length = 0;

    for (size_t i = 0; i < config->listener_count; i++) {
        char address[ADDRESS_TEXT_SIZE];

        listener_configure(next[i], &config->listeners[i], files[i]);
        address_format(listener_address(next[i]), address);
        if (!is_among(next[i], listeners->open, listeners->count))
            announce(address);
        length += snprintf(listeners->addresses + length, sizeof listeners->addresses - length,
                           "%s%s", i > 0 ? " " : "", address);
    }
    fflush(stdout);
    free_others(listeners->open, next);
    memcpy(listeners->open, next, sizeof listeners->open);
    listeners->count = config->listener_count;
}

static bool load_files(const struct listeners *listeners, const struct config *config,
                       struct listener_files *files, struct reporter *reporter)
{
    for (size_t i = 0; i < config->listener_count; i++)
        if (!listener_files_load(&files[i], &config->listeners[i], listeners->folder, reporter))
            return false;
    return true;
}

bool listeners_apply(struct listeners *listeners, const struct config *config,
                     struct reporter *reporter)
{
    struct listener *next[MAX_LISTENERS] = {0};
    struct listener_files files[MAX_LISTENERS] = {0};

    keep_what_fits(listeners, config, next);
    if (load_files(listeners, config, files, reporter) &&
        open_the_rest(listeners, config, next, reporter)) {
        adopt(listeners, config, next, files);
        return true;
    }
    for (size_t i = 0; i < MAX_LISTENERS; i++)
        listener_files_free(&files[i]);
    free_others(next, listeners->open);
    for (size_t i = 0; i < listeners->count; i++)
        listener_bind(listeners->open[i], reporter);
    return false;
}

void listeners_close(struct listeners *listeners)
{
    while (listeners->count > 0)
        listener_free(listeners->open[--listeners->count]);
}
