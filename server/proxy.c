#include "server/proxy.h"

#include "server/proxy_header.h"
#include "server/rate.h"
#include "storage/base/alloc.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    REPORTS_PER_MINUTE = 10
};

struct proxy_wait {
    struct proxy_waits *waits;
    TAILQ_ENTRY(proxy_wait) link;
    int socket;
    struct cidr peer;
    struct event *readable, *deadline;
    proxy_callback *done;
    void *argument;
    size_t count;
    uint8_t bytes[PROXY_HEADER_MOST];
};

void proxy_waits_init(struct proxy_waits *waits, struct event_base *base, struct reporter *reporter)
{
    *waits = (struct proxy_waits){.base = base, .reporter = reporter};
    TAILQ_INIT(&waits->all);
}

static void complain(struct proxy_waits *waits, const struct cidr *peer, const char *fault)
{
    char text[CIDR_TEXT_SIZE];

    if (rate_take(&waits->report_allowance, REPORTS_PER_MINUTE))
        report(waits->reporter, "closed a connection from %s: %s", cidr_format(peer, text), fault);
}

/* Returns the socket. */
static int end_wait(struct proxy_wait *wait)
{
    int socket = wait->socket;

    TAILQ_REMOVE(&wait->waits->all, wait, link);
    wait->waits->count--;
    event_free(wait->readable);
    event_free(wait->deadline);
    free(wait);
    return socket;
}

static void give_up(struct proxy_wait *wait, const char *fault)
{
    complain(wait->waits, &wait->peer, fault);
    close(end_wait(wait));
}

static void hand_over(struct proxy_wait *wait, const struct proxy_header *header)
{
    struct cidr caller = header->has_source ? header->source : wait->peer;
    proxy_callback *done = wait->done;
    void *argument = wait->argument;

    done(argument, end_wait(wait), &caller);
}

/* It peeks first, so that what follows the header stays in the socket. */
static void on_readable(evutil_socket_t socket, short what, void *argument)
{
    struct proxy_wait *wait = argument;
    uint8_t *end = wait->bytes + wait->count;
    ssize_t seen = recv(socket, end, sizeof wait->bytes - wait->count, MSG_PEEK);
    struct proxy_header header;

    (void)what;
    if (seen <= 0) {
        if (seen == 0 || errno != EAGAIN)
            close(end_wait(wait));
        return;
    }

    enum proxy_verdict verdict = proxy_header_parse(&header, wait->bytes, wait->count + seen);
    size_t wanted = verdict == PROXY_COMPLETE ? header.size - wait->count : (size_t)seen;

    wait->count += wanted;
    if (recv(socket, end, wanted, 0) != (ssize_t)wanted || verdict == PROXY_BAD)
        give_up(wait, "it did not begin with a PROXY header; set the proxy to send one");
    else if (verdict == PROXY_COMPLETE)
        hand_over(wait, &header);
}

static void on_deadline(evutil_socket_t unused, short what, void *wait)
{
    (void)unused, (void)what;
    give_up(wait, "no PROXY header came in time; set the proxy to send one");
}

void proxy_await(struct proxy_waits *waits, int socket, const struct cidr *peer,
                 const struct cidr_list *proxies, proxy_callback *done, void *argument)
{
    if (!cidr_list_contains(proxies, peer)) {
        complain(waits, peer, "it is not one of the listener's proxies");
        close(socket);
        return;
    }
    if (waits->count == PROXY_MOST_WAITING)
        give_up(TAILQ_FIRST(&waits->all), "too many others wait for their PROXY headers");

    struct proxy_wait *wait = allocate(sizeof *wait);

    *wait = (struct proxy_wait){
        .waits = waits,
        .socket = socket,
        .peer = *peer,
        .readable =
            allocated(event_new(waits->base, socket, EV_READ | EV_PERSIST, on_readable, wait)),
        .deadline = allocated(evtimer_new(waits->base, on_deadline, wait)),
        .done = done,
        .argument = argument,
    };
    TAILQ_INSERT_TAIL(&waits->all, wait, link);
    waits->count++;
    event_add(wait->readable, NULL);
    evtimer_add(wait->deadline, &(struct timeval){.tv_sec = PROXY_HEADER_SECONDS});
    on_readable(socket, EV_READ, wait);
}

void proxy_cancel(struct proxy_waits *waits, const void *argument)
{
    for (struct proxy_wait *wait = TAILQ_FIRST(&waits->all), *next; wait; wait = next) {
        next = TAILQ_NEXT(wait, link);
        if (wait->argument == argument)
            close(end_wait(wait));
    }
}
