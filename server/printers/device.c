#include "server/printers/device.h"

#include "server/thread.h"
#include "storage/base/alloc.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

enum {
    TIDYING_MILLISECONDS = 250
};

/* It has one thread at most: a job that begins while the last one's lingers waits for that. */
struct device {
    struct printer_device device;
    struct event_base *base;
    struct printer_setup setup;
    bool (*driver)(struct feed *);

    struct completion *completion; /* Of the operation under way. */
    struct event *stall;
    const struct print_job *waiting;

    struct event *answers; /* NULL while there is no thread. */
    pthread_t thread;
    int socket;
    bool dismissed; /* What the thread says no longer counts. */
};

static struct device *device_of(struct printer_device *device)
{
    return CONTAINER_OF(device, struct device, device);
}

static void expect_answer(struct device *device, struct completion *completion)
{
    unsigned seconds = device->setup.config.stall_seconds;

    device->completion = completion;
    if (seconds)
        evtimer_add(device->stall, &(struct timeval){.tv_sec = seconds});
}

static void complete(struct device *device, int error)
{
    struct completion *completion = device->completion;

    evtimer_del(device->stall);
    device->completion = NULL;
    if (completion)
        completion->done(completion, error);
}

static void end_job(struct device *device, int error, const char *reason)
{
    snprintf(device->device.fault, sizeof device->device.fault, "%s", reason);
    make_printable(device->device.fault);
    if (device->answers)
        shutdown(device->socket, SHUT_WR);
    device->dismissed = true;
    device->waiting = NULL;
    complete(device, error);
}

static void on_stall(evutil_socket_t unused, short what, void *argument)
{
    struct device *device = argument;
    char reason[PRINT_NOTE_SIZE];

    (void)unused, (void)what;
    snprintf(reason, sizeof reason, "stalled: no progress in %u s",
             device->setup.config.stall_seconds);
    end_job(device, ETIMEDOUT, reason);
}

static void forget_thread(struct device *device, bool has_ended)
{
    if (has_ended)
        pthread_join(device->thread, NULL);
    else
        pthread_detach(device->thread);
    event_free(device->answers);
    device->answers = NULL;
    close(device->socket);
}

static void on_answer(evutil_socket_t socket, short what, void *argument);

static void start_thread(struct device *device)
{
    int ends[2];

    if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends) != 0) {
        end_job(device, EIO, strerror(errno));
        return;
    }

    struct feed *feed = allocate(sizeof *feed);

    feed->setup = device->setup;
    feed->job = *device->waiting;
    feed->driver = device->driver;
    feed->socket = ends[1];
    device->socket = ends[0];
    device->waiting = NULL;
    device->dismissed = false;
    device->answers =
        allocated(event_new(device->base, ends[0], EV_READ | EV_PERSIST, on_answer, device));
    event_add(device->answers, NULL);
    device->thread = thread_start(feed_run, feed);
}

static void on_answer(evutil_socket_t socket, short what, void *argument)
{
    struct device *device = argument;
    struct feed_verdict verdict;
    ssize_t size = recv(socket, &verdict, sizeof verdict, MSG_DONTWAIT);

    (void)what;
    if (size == 0) {
        forget_thread(device, true);
        if (device->waiting)
            start_thread(device);
    } else if (size > 0 && !device->dismissed) {
        if (verdict.error)
            end_job(device, verdict.error, verdict.reason);
        else
            complete(device, 0);
    }
}

static void begin(struct printer_device *printer, const struct print_job *job,
                  struct completion *completion)
{
    struct device *device = device_of(printer);

    expect_answer(device, completion);
    device->waiting = job;
    if (!device->answers)
        start_thread(device);
}

static void send_packet(struct device *device, const struct feed_packet *packet, size_t count,
                        struct completion *completion)
{
    expect_answer(device, completion);
    if (send(device->socket, packet, offsetof(struct feed_packet, bytes) + count,
             MSG_DONTWAIT | MSG_NOSIGNAL) < 0)
        end_job(device, EIO, strerror(errno));
}

static void write_piece(struct printer_device *printer, const uint8_t *bytes, size_t count,
                        struct completion *completion)
{
    struct feed_packet packet = {.tag = FEED_PIECE};

    memcpy(packet.bytes, bytes, count);
    send_packet(device_of(printer), &packet, count, completion);
}

static void finish(struct printer_device *printer, struct completion *completion)
{
    send_packet(device_of(printer), &(struct feed_packet){.tag = FEED_END}, 0, completion);
}

static void cancel(struct printer_device *printer)
{
    end_job(device_of(printer), ECANCELED, "");
}

/* A cancelled driver gets a moment to take its job back. One stuck in the host is left there. */
static void destroy(struct printer_device *printer)
{
    struct device *device = device_of(printer);
    struct pollfd hang_up = {.fd = device->socket, .events = POLLRDHUP};

    if (device->answers)
        forget_thread(device, poll(&hang_up, 1, TIDYING_MILLISECONDS) > 0);
    event_free(device->stall);
    free(device);
}

struct printer_device *device_new(struct event_base *base, const struct printer_setup *setup,
                                  bool (*driver)(struct feed *))
{
    static const struct printer_ops ops = {begin, write_piece, finish, cancel, destroy};
    struct device *device = allocate(sizeof *device);

    device->device.ops = &ops;
    device->base = base;
    device->setup = *setup;
    device->driver = driver;
    device->stall = allocated(evtimer_new(base, on_stall, device));
    return &device->device;
}
