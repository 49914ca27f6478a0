/* The bulletin board's section of turbod.conf. */
#ifndef ADMIN_BBS_LISTENER_H
#define ADMIN_BBS_LISTENER_H

#include "admin/request.h"

#define BBS_ACCOUNT "BBS"

enum {
    BBS_PORT = 2324
};

/* Adds the section if there is none, and reloads. If that fails, the file is as it was. */
enum outcome bbs_listen(struct request *request);

#endif
