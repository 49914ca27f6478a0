/* The [listener NAME] sections. */
#ifndef SERVER_SECTIONS_LISTENER_H
#define SERVER_SECTIONS_LISTENER_H

#include "server/address.h"
#include "server/value.h"

enum {
    MAX_LISTENERS = 16
};

struct listener_config {
    char name[CONFIG_NAME_SIZE];
    union address address;
    unsigned port;
    bool from_flag; /* It is --listen's, and stands for all the sections. */
    char account[CONFIG_TEXT_SIZE], captive[CONFIG_TEXT_SIZE];
    unsigned clock_hertz;
    bool bye5;
};

extern const struct section listener_section;

#endif
