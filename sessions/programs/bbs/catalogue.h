/*
 * The list of files for download, in FILES.BBS. The files themselves are on another drive than the
 * board's own, where no name can reach those or be taken for a command.
 */
#ifndef PROGRAMS_BBS_CATALOGUE_H
#define PROGRAMS_BBS_CATALOGUE_H

#include "sessions/programs/bbs/callers.h"

enum entry_state {
    ENTRY_FREE,
    ENTRY_ARRIVING, /* The name is held while the transfer runs. */
    ENTRY_WAITING,  /* For the sysop. */
    ENTRY_PUBLIC,
};

struct entry {
    uint8_t state;
    uint8_t area;
    char name[sizeof "FILENAME.TYP"];
    char description[44];
    char from[CALLER_NAME_SIZE];
    uint32_t from_id;
    uint16_t day;
    uint16_t slot;
    uint8_t reserved[44];
};

_Static_assert(sizeof(struct entry) == RECORD_SIZE, "an entry is one record");

/* The one that is being worked on. */
extern struct entry entry;

/* Reads a slot into `entry`. False past the last. */
bool catalogue_read(uint16_t slot);
bool catalogue_find(const char *name);

/* Writes `entry` back, unless its slot has gone to another file meanwhile. */
void catalogue_update(void);

/* Adds `entry` as this caller's. Returns why it cannot, or NULL. */
const char *catalogue_add(void);

/* Deletes `entry` and its file. False if the file is in use. */
bool catalogue_remove(void);

/* Asks for a name that is safe in a command line, and puts it in capitals. */
bool ask_file_name(char *name);

/* Whether the drive is there. If not, it says so. */
bool file_drive_ready(void);

bool entry_has_file(void);
uint32_t entry_kilobytes(void);
void entry_show(void);

#endif
