/* Reads an image's directory, indexes it, works out the map, and finds what is wrong. */
#ifndef STORAGE_IMAGE_SURVEY_H
#define STORAGE_IMAGE_SURVEY_H

#include "storage/image/map.h"

struct survey {
    uint32_t sound, senseless; /* Entries, not counting free ones. */
    uint32_t faults;
    char damage[PROBLEM_SIZE]; /* The first of the faults. */
    bool anchored; /* It has CP/M 3's label, time stamps or passwords, so no entry may move. */
};

/* Writes nothing. The map has only what files use. Returns 0 or an errno value. */
int survey_take(struct survey *survey, struct image_directory *directory, struct block_map *map);

/* Whether a sound disk of this format can have a file of that name. */
bool survey_allows(const struct disk_format *format, const struct file_name *name);

/* Frees the second of any two equal entries, which an interrupted move leaves. */
int survey_drop_twins(struct image_directory *directory);

#endif
