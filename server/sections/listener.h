/* The [listener NAME] sections. */
#ifndef SERVER_SECTIONS_LISTENER_H
#define SERVER_SECTIONS_LISTENER_H

#include "server/address.h"
#include "server/sections/admission.h"
#include "sessions/terminal_settings.h"

#define ORIGIN_SEPARATORS ", \t"

enum {
    MAX_LISTENERS = 16
};

enum listener_protocol {
    LISTENER_TELNET,
    LISTENER_RAW,
    LISTENER_WEB,
};

struct listener_config {
    char name[CONFIG_NAME_SIZE];
    union address address;
    unsigned port;
    bool from_flag; /* It is --listen's, and stands for all the sections. */
    enum listener_protocol protocol;
    char banner[CONFIG_TEXT_SIZE], banner_file[CONFIG_TEXT_SIZE];
    char account[CONFIG_TEXT_SIZE], captive[CONFIG_TEXT_SIZE];
    char certificate[CONFIG_TEXT_SIZE], private_key[CONFIG_TEXT_SIZE];
    char origins[CONFIG_TEXT_SIZE], xterm[CONFIG_TEXT_SIZE];
    unsigned max_callers, clock_hertz, baud, idle_seconds;
    bool bye5;
    struct terminal_settings terminal;
    struct access_lists access;
    struct networks proxies;
};

extern const struct section listener_section;

#endif
