#include "tests/bench/typist.h"

#include <errno.h>
#include <event2/event.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "server/thread.h"
#include "storage/base/alloc.h"
#include "tests/bench/gauges.h"
#include "tests/support/test.h"

#define INTERVAL 0.002

struct typist {
    struct crowd caller;
    pthread_t thread;
    atomic_bool stopping;
    double *delays;
    size_t count;
};

/* A stall counts once for each key that would have been typed during it. */
static void note(struct typist *typist, double delay)
{
    do {
        typist->delays = make_room(typist->delays, typist->count, sizeof delay);
        typist->delays[typist->count++] = delay;
        delay -= INTERVAL;
    } while (delay > 0);
}

static void *type(void *argument)
{
    struct typist *typist = argument;

    do {
        note(typist, crowd_ask(typist->caller, "x", "x"));
        sleep_seconds(INTERVAL);
    } while (!typist->stopping);
    return NULL;
}

struct typist *typist_start(struct crowd caller)
{
    struct typist *typist = allocate(sizeof *typist);

    typist->caller = caller;
    typist->thread = thread_start(type, typist);
    return typist;
}

static int compare_delays(const void *one, const void *other)
{
    const double *a = one, *b = other;

    return (*a > *b) - (*a < *b);
}

struct delays typist_stop(struct typist *typist)
{
    typist->stopping = true;
    pthread_join(typist->thread, NULL);
    qsort(typist->delays, typist->count, sizeof *typist->delays, compare_delays);

    size_t place_99 = typist->count * 99 / 100;
    struct delays delays = {1000 * typist->delays[place_99],
                            1000 * typist->delays[typist->count - 1]};

    free(typist->delays);
    free(typist);
    return delays;
}

static void echo(evutil_socket_t fd, short what, void *unused)
{
    char keys[BUFSIZ];
    ssize_t count = read(fd, keys, sizeof keys);

    (void)what, (void)unused;
    if (count <= 0 || write(fd, keys, (size_t)count) != count)
        _exit(EXIT_SUCCESS);
}

static _Noreturn void serve(int listener)
{
    struct event_base *base = allocated(event_base_new());
    int fd = accept(listener, NULL, NULL);

    setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &(int){1}, sizeof(int));
    event_add(allocated(event_new(base, fd, EV_READ | EV_PERSIST, echo, NULL)), NULL);
    event_base_dispatch(base);
    _exit(EXIT_FAILURE);
}

struct crowd bare_echo_connect(void)
{
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    socklen_t size = sizeof address;
    int listener = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);

    if (listener < 0 || bind(listener, (struct sockaddr *)&address, size) != 0 ||
        listen(listener, 1) != 0 || getsockname(listener, (struct sockaddr *)&address, &size) != 0)
        fail_because("the echo server cannot listen: %s", strerror(errno));

    struct crowd caller = crowd_connect(ntohs(address.sin_port), 1);
    pid_t pid = fork();

    if (pid < 0)
        fail_because("the echo server cannot start: %s", strerror(errno));
    if (pid == 0) {
        crowd_leave(caller);
        serve(listener);
    }
    close(listener);
    return caller;
}
