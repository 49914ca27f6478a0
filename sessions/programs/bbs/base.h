/*
 * A message base: a board, or one caller's mailbox. One is open at a time. Record 0 holds the last
 * number, and a ring of slots follows, so the newest message takes the place of the oldest.
 */
#ifndef PROGRAMS_BBS_BASE_H
#define PROGRAMS_BBS_BASE_H

#include "sessions/programs/bbs/callers.h"

enum {
    MAILBOX = 0, /* In place of a board's number. */
    SUBJECT_SIZE = 41,
    BODY_LINES = 48,
    BODY_WIDTH = 80, /* With the closing zero. */
};

struct envelope {
    uint32_t number; /* 0 once it is deleted. */
    uint32_t reply_to;
    uint32_t from_id, to_id;
    char from[CALLER_NAME_SIZE], to[CALLER_NAME_SIZE];
    char subject[SUBJECT_SIZE];
    uint8_t line_count;
    struct stamp written;
    bool edited;
    uint8_t reserved[31];
};

struct message {
    struct envelope envelope;
    char lines[BODY_LINES][BODY_WIDTH];
};

_Static_assert(sizeof(struct message) == 31 * RECORD_SIZE, "a message fills its records");

/* The one that is being read or written. */
extern struct message message;

/* `owner` is the ID of the caller whose mailbox it is. */
void base_open(uint8_t board, uint32_t owner);

uint32_t base_last(void);

/* The first message that there is after `number`, with its envelope; or 0. */
uint32_t base_after(uint32_t number, struct envelope *envelope);
uint16_t base_count_after(uint32_t number);

/* These are false for a message that is not there. The second fills `message`. */
bool base_envelope(uint32_t number, struct envelope *envelope);
bool base_load(uint32_t number);

/* Whether the open mailbox would take one more from this caller, and lose nothing unread. */
bool base_has_room(uint32_t last_read);

/* Numbers `message` and adds it, unless it is mail for which there is no room. */
bool base_add(uint32_t last_read);

/* Puts `message` in the place of this one, if that is still there. */
void base_replace(uint32_t number);

#endif
