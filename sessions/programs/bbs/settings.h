/* BBS.CFG, which each call reads anew. */
#ifndef PROGRAMS_BBS_SETTINGS_H
#define PROGRAMS_BBS_SETTINGS_H

#include "sessions/programs/lib/program.h"

enum {
    LIST_SIZE = 16, /* Of boards, areas and doors, which are numbered from 1. */
    TITLE_SIZE = 31,
    DETAIL_SIZE = 81,
};

/* "board 2 = title | detail". One with an empty title is not there. */
struct item {
    char title[TITLE_SIZE];
    char detail[DETAIL_SIZE];
};

struct settings {
    char name[41];
    char file_drive; /* A letter, and never A. */
    uint8_t new_level;
    uint16_t sign_ups_per_day, messages_per_day, waiting_uploads, upload_kilobytes;
    uint16_t call_minutes, idle_minutes;
    struct item boards[LIST_SIZE], areas[LIST_SIZE], doors[LIST_SIZE];
    uint16_t bad_line; /* The first, or 0. */
};

extern struct settings settings;

void settings_read(void);

#endif
