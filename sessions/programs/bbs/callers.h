/* The board's own accounts, in CALLERS.BBS. Slot 0 is the sysop's. */
#ifndef PROGRAMS_BBS_CALLERS_H
#define PROGRAMS_BBS_CALLERS_H

#include "sessions/programs/bbs/door.h"
#include "sessions/programs/bbs/settings.h"
#include "sessions/programs/bbs/store.h"

#define SYSOP_NAME "Sysop"

enum {
    CALLERS_MAX = 2000,
    PLACE_SIZE = 25,
    PASSWORD_SIZE = 40,
};

enum display {
    DISPLAY_AUTOMATIC,
    DISPLAY_ANSI,
    DISPLAY_PLAIN,
    DISPLAY_COUNT
};

struct profile {
    uint32_t id;   /* The slot, and above it how often that has been given out. */
    uint8_t level; /* LEVEL_NONE in a free slot. */
    char name[CALLER_NAME_SIZE];
    char place[PLACE_SIZE];
    uint8_t display;
    uint16_t joined; /* A day. */
    struct stamp last_call;
    uint16_t calls, messages;
    uint16_t writing_day;
    uint8_t reserved[3];
    uint8_t written;               /* On that day. */
    uint32_t last_read[LIST_SIZE]; /* By board; 0 is the mailbox. */
};

_Static_assert(sizeof(struct profile) == RECORD_SIZE, "a profile is one record");

#define slot_of(id) ((uint16_t)(id))
#define is_sysop() (me.level == LEVEL_SYSOP)

extern struct profile me;
extern const char *const level_names[];

void callers_open(void);

/* False past the last slot. */
bool caller_read(uint16_t slot, struct profile *profile);
bool caller_find(const char *name, struct profile *profile);

/* Asks for a name, and says so if nobody has it. */
bool caller_ask(const char *prompt, struct profile *profile);

/*
 * Locks the caller's slot and reads it afresh, for caller_commit() to write and unlock. False, with
 * nothing locked, if the caller has been removed.
 */
bool caller_begin(struct profile *profile);
void caller_commit(const struct profile *profile);

/* The same for `me`. It ends the call of one who has been removed or barred. */
void me_begin(void);
#define me_commit() caller_commit(&me)

/* Takes in what the sysop has done to the account. */
void me_refresh(void);

/* Gives `me` a slot and the password last chosen. Returns why it cannot, or NULL. */
const char *caller_enrol(void);

/* Asks for the password. A wrong one is a failed log-on to the system. */
bool password_check(const char *prompt, uint16_t slot);

/* Asks for a new one twice, and hashes it. */
bool password_choose(void);
void password_store(uint16_t slot);

#endif
