/* Disk images for tests. A store's image is the file IMAGE_FILE in its folder. */
#ifndef TESTS_STORAGE_IMAGE_DISK_H
#define TESTS_STORAGE_IMAGE_DISK_H

#include "storage/image.h"
#include "storage/image/entry.h"
#include "tests/storage/store.h"

#define IMAGE_FILE "disk.img"

struct volume *open_or_make_image(const char *folder, const char *name, const char *format,
                                  struct inline_queue *queue, struct collector *log);

/* ibm-3740: 243 blocks of 1K, two of them for 64 entries, three of those for the label and map. */
struct volume *open_floppy(struct store *store);

/* turbodos-1g. */
struct volume *open_hard_disk(struct store *store);

int floppy_setup(void **state);
#define FLOPPY_TEST(test) cmocka_unit_test_setup_teardown(test, floppy_setup, store_teardown)

uint32_t free_blocks(struct volume *volume);

/* These go through $.DIR. */
struct entry entry_at(struct store *store, unsigned slot);
void put_entry(struct store *store, unsigned slot, struct entry entry);

#endif
