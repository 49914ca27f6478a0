/* The services of T-function 41, as docs/services.md gives them. */
#ifndef KERNEL_TURBODOS_SERVICES_H
#define KERNEL_TURBODOS_SERVICES_H

#include "kernel/turbodos/call.h"

enum service_status {
    SERVICE_DONE,
    SERVICE_REFUSED,
    SERVICE_NOT_FOUND,
    SERVICE_INVALID,
    SERVICE_FAILED,
    SERVICE_UNKNOWN = 0xff,
};

struct service_request {
    struct process *process;
    uint16_t value;              /* DE, on entry and on return. */
    uint8_t record[RECORD_SIZE]; /* A copy of the one at the DMA address. */
    bool record_changed;
};

typedef enum service_status service(struct service_request *request);

/* line_services.c */
service service_hang_up, service_screen_size, service_set_fallback, service_set_transparent;
service service_read_keys, service_terminal, service_run_under;

/* The text in a field of the record, cut if it has no end. */
const char *service_text(struct service_request *request, unsigned offset, unsigned size);

#endif
