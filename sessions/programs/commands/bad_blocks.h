/* BLOCKS.BAD, the read-only file of user 0 that keeps a disk's bad blocks out of use. */
#ifndef PROGRAMS_COMMANDS_BAD_BLOCKS_H
#define PROGRAMS_COMMANDS_BAD_BLOCKS_H

#include "sessions/programs/lib/disk.h"

/* Adds the block to the file, or says whose it is if it is taken. The disk must be seized. */
void bad_block_mark(const struct disk *disk, uint16_t block);

#endif
