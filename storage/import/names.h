/* Names on a drive for the members of an import. */
#ifndef STORAGE_IMPORT_NAMES_H
#define STORAGE_IMPORT_NAMES_H

#include "storage/import/import.h"

/*
 * Gives each sound member a name that can be typed and that no other of its user number has: its
 * own if it can, or else one like LONGNA~1.TXT. The same input always gets the same names.
 */
void names_assign(struct import *import);

#endif
