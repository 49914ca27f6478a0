/* The digest that each stock file had when it was installed, so that an upgrade spares changes. */
#ifndef STORAGE_STOCK_H
#define STORAGE_STOCK_H

#include "storage/database.h"

#include <stdbool.h>
#include <stdint.h>

/* Only at start-up, since it waits for the database. False if `name` was never installed. */
bool stock_get_digest(struct database *database, const char *name, uint64_t *digest);

/* Queued like any other change: stock_get_digest() sees it once it is committed. */
void stock_set_digest(struct database *database, const char *name, uint64_t digest);

#endif
