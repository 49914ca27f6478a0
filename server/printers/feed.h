/*
 * One job, as a printer's driver sees it. A driver runs on a thread of its own, so it may block,
 * and reads from top to bottom: it opens its printer, takes the job piece by piece, and closes.
 */
#ifndef SERVER_PRINTERS_FEED_H
#define SERVER_PRINTERS_FEED_H

#include "kernel/printer_device.h"
#include "server/sections/printer.h"

#include <limits.h>
#include <poll.h>

struct printer_setup {
    struct printer_config config;
    char folder[PATH_MAX]; /* That its files go to, or that its command runs in. */
};

/*
 * The loop sends the driver packets: a piece of the job, or its end. The driver answers its own
 * start and each packet with a verdict. The loop cancels by shutting its side of the socket.
 */
enum feed_tag {
    FEED_PIECE,
    FEED_END,
};

struct feed_packet {
    uint8_t tag;
    uint8_t bytes[PRINTER_WRITE_MOST];
};

struct feed_verdict {
    int error; /* For the operation's completion. */
    char reason[PRINT_NOTE_SIZE];
};

struct feed {
    struct printer_setup setup;
    struct print_job job;
    bool (*driver)(struct feed *feed); /* True once the whole job is safe with the printer. */
    int socket;
    struct feed_packet packet;
    size_t count; /* Of the packet's bytes. */
    bool whole;   /* The job has ended, and was not cancelled. */
    struct feed_verdict verdict;
};

/* The thread's body. It frees the feed, and closes the socket last of all. */
void *feed_run(void *argument);

/* Waits for the next piece. False at the end of the job: see `whole`. */
bool feed_next(struct feed *feed);

/* Polls `count` descriptors, with room for one more after them. False if the job is cancelled. */
bool feed_poll(struct feed *feed, struct pollfd *watched, size_t count, int milliseconds);
bool feed_cancelled(struct feed *feed);

/* These give the reason why the printer fails, and return false. The second adds errno's text. */
bool feed_fail(struct feed *feed, const char *format, ...) __attribute__((format(printf, 2, 3)));
bool feed_fail_to(struct feed *feed, const char *action);

#endif
