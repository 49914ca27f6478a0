/* The reload command, and its work for other commands that change turbod.conf. */
#ifndef ADMIN_RELOAD_H
#define ADMIN_RELOAD_H

#include "admin/request.h"

/* The file's faults go to the operator as notes. False if the old one is still in force. */
bool reload_with_notes(struct request *request);

#endif
