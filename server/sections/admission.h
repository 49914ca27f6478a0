/* The [admission] section. */
#ifndef SERVER_SECTIONS_ADMISSION_H
#define SERVER_SECTIONS_ADMISSION_H

#include "server/value.h"
#include "sessions/cidr.h"

struct networks {
    struct cidr_list list;
    bool given; /* The file has replaced the default, so that a further line adds to it. */
};

struct access_lists {
    struct networks allow, deny;
};

/* In each limit, 0 means none. */
struct admission_config {
    struct access_lists access;
    struct networks exempt;
    unsigned callers_per_address, calls_per_minute;
    unsigned ban_failures, ban_seconds;
};

extern const struct section admission_section;

/* A struct networks. Such a setting may be given on several lines. */
extern const struct value_type value_networks;

void admission_defaults(struct admission_config *config);

#endif
