/* A comm channel that the operator has mapped to something on the host. */
#ifndef KERNEL_COMM_DEVICE_H
#define KERNEL_COMM_DEVICE_H

#include "kernel/kernel.h"

/* Channel 0 is the caller's own line. */
enum {
    COMM_CHANNEL_COUNT = 16
};

/* As T-functions 39 and 40 have them. */
enum modem_control {
    MODEM_RTS = 0x80,
    MODEM_DTR = 0x40,
};

enum modem_status {
    MODEM_CTS = 0x80,
    MODEM_DSR = 0x40,
    MODEM_DCD = 0x20,
    MODEM_RING = 0x10,
};

struct comm_device {
    const struct comm_ops *ops;
    bool for_everybody; /* Otherwise it needs a privileged log-on. */
    struct slave *user; /* The kernel's own. */
};

/* A program has the device from its first use until it ends. None of these may block. */
struct comm_ops {
    /* It starts with DTR and RTS on. */
    void (*open)(struct comm_device *);

    /* Sends what is left if it can, and forgets what was not read. */
    void (*close)(struct comm_device *);

    bool (*has_input)(struct comm_device *);

    /* Only when it has input. */
    uint8_t (*read)(struct comm_device *);

    /* False if it has no room now. Without a carrier the byte is lost, as on a wire. */
    bool (*write)(struct comm_device *, uint8_t byte);

    void (*set_speed)(struct comm_device *, unsigned baud, bool handshake);
    void (*set_controls)(struct comm_device *, uint8_t controls);
    uint8_t (*status)(struct comm_device *);

    /* Only while it is closed. */
    void (*destroy)(struct comm_device *);
};

/* The kernel owns the device, which may be NULL. A program that has the old one loses it. */
void comm_set_device(struct kernel *kernel, unsigned channel, struct comm_device *device);

/* For a device to call when it has input, has room again, or its status has changed. */
void comm_wake(struct comm_device *device);

#endif
