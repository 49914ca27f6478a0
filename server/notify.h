/* What a service manager hears from the daemon. Without one, this does nothing. */
#ifndef SERVER_NOTIFY_H
#define SERVER_NOTIFY_H

#include "storage/base/report.h"

#include <stdbool.h>

enum notice {
    NOTICE_READY, /* Also after a reload, whether or not that succeeded. */
    NOTICE_RELOADING,
    NOTICE_STOPPING,
};

/* Sends it to $NOTIFY_SOCKET, as sd_notify(3) describes. A failure is only reported. */
void notify(enum notice notice, struct reporter *reporter);

/* Whether what is written to the descriptor goes to systemd's journal. */
bool notify_is_journal(int descriptor);

#endif
