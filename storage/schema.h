/* The database's tables, and the steps from each version of them to the next. */
#ifndef STORAGE_SCHEMA_H
#define STORAGE_SCHEMA_H

#include "storage/base/report.h"

#include <sqlite3.h>

/* Connects to a sound database, brought to this version. NULL, having reported why, otherwise. */
sqlite3 *schema_open(const char *path, struct reporter *reporter);

#endif
