/* The disk that a folder claims to be. */
#ifndef STORAGE_FOLDER_GEOMETRY_H
#define STORAGE_FOLDER_GEOMETRY_H

#include "storage/volume.h"

/* `folder` is its descriptor. Returns 0 or an errno value. */
int geometry_of_folder(int folder, struct volume_geometry *geometry);

#endif
