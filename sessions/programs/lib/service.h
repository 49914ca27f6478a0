/* The services of T-function 41, which docs/services.md describes. */
#ifndef PROGRAMS_LIB_SERVICE_H
#define PROGRAMS_LIB_SERVICE_H

#include "sessions/programs/lib/calls.h"

enum service {
    SERVICE_ASKS_PASSWORD = 1,
    SERVICE_LOG_ON,
    SERVICE_CHANGE_PASSWORD,
    SERVICE_NEXT_CALLER,
    SERVICE_HANG_UP,
    SERVICE_SCREEN_SIZE,
    SERVICE_SET_FALLBACK,
    SERVICE_HASH_PASSWORD,
    SERVICE_CHECK_PASSWORD,
    SERVICE_SET_TRANSPARENT,
    SERVICE_READ_KEYS,
    SERVICE_TERMINAL,
    SERVICE_REPLACE_FILE,
    SERVICE_RUN_UNDER,
};

enum service_status {
    SERVICE_DONE,
    SERVICE_REFUSED,
    SERVICE_NOT_FOUND,
    SERVICE_INVALID,
    SERVICE_FAILED,
    SERVICE_UNKNOWN = 0xff,
};

struct credentials {
    char id[16];
    char password[56];
    char new_password[56];
};

struct caller {
    uint16_t slave;
    char id[12];
    uint8_t user;
    uint8_t drive;
    uint8_t privileged;
    char program[13];
    uint32_t seconds_on;
    uint32_t seconds_idle;
    char address[48];
    uint8_t reserved[42];
};

/*
 * Returns the status. `record` is RECORD_SIZE bytes, and `value` is DE, going in and coming out.
 * Either may be NULL for a service that does not use it.
 */
uint8_t service_call(uint8_t service, void *record, uint16_t *value);

#endif
