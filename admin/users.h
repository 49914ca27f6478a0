/* For the commands that add accounts. */
#ifndef ADMIN_USERS_H
#define ADMIN_USERS_H

#include "admin/request.h"

/* The first user number with no account and no files, or -1. */
json_int_t free_user_number(struct request *request);

#endif
