/* What the board tells a door about its caller, and what doors commonly need of the line. */
#ifndef PROGRAMS_BBS_DOOR_H
#define PROGRAMS_BBS_DOOR_H

#include "sessions/programs/lib/program.h"

#define NODES_FILE "NODES   BBS"

enum {
    CALLER_NAME_SIZE = 17,
    TICKS_PER_SECOND = 60,
    NO_KEY = -1,
};

enum level {
    LEVEL_NONE,
    LEVEL_BARRED,
    LEVEL_READER,
    LEVEL_MEMBER,
    LEVEL_SYSOP
};

/* Record N of NODES.BBS is node N, and a node's number is its slave's. */
struct node {
    uint32_t id;           /* Never given to another caller, as a name may be. */
    uint16_t minutes_left; /* When the door began. */
    uint8_t level;
    bool ansi;
    char name[CALLER_NAME_SIZE]; /* Empty until the caller has logged in. */
    char doing[31];
    /* The rest is the board's own. */
    uint16_t ticket;
    uint8_t menu;
    bool chatting;
    uint8_t reserved[68];
};

_Static_assert(sizeof(struct node) == RECORD_SIZE, "a node is one record");

/* Fills in this node's record. False if the board did not start the program. */
bool door_caller(struct node *node);

/* Waits up to `ticks` for a key, which is not echoed. Returns it, or NO_KEY. */
int door_key(uint16_t ticks);

#endif
