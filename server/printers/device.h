/* The loop's side of a printer: it starts a driver for each job, feeds it, and watches the time. */
#ifndef SERVER_PRINTERS_DEVICE_H
#define SERVER_PRINTERS_DEVICE_H

#include "server/printers/feed.h"

#include <event2/event.h>

struct printer_device *device_new(struct event_base *base, const struct printer_setup *setup,
                                  bool (*driver)(struct feed *));

#endif
