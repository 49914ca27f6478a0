/*
 * Fills a data folder. Each step looks for its own result and leaves it whole or not at all, so
 * the next start completes one that was interrupted.
 */
#ifndef SERVER_FIRST_START_H
#define SERVER_FIRST_START_H

#include "server/config.h"
#include "server/data_folder.h"

/* Writes the default turbod.conf, if there is none. */
bool first_start_config(const struct data_folder *folder);

/*
 * If there is no USERID.SYS, makes one with a SYSTEM account, whose password goes to `notice`, or
 * to a file in the folder if that is the journal.
 */
bool first_start_account(const struct data_folder *folder, const struct config *config,
                         struct volume *volume, FILE *notice);

#endif
