/*
 * Allocation that does not fail. Everything a caller can accumulate has a limit, so running out of
 * memory is the host's fault: these say so and abort.
 */
#ifndef STORAGE_BASE_ALLOC_H
#define STORAGE_BASE_ALLOC_H

#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define CONTAINER_OF(pointer, type, member)                                                        \
    ((type *)(void *)((char *)(pointer)-offsetof(type, member)))

/* Passes on what a library has allocated. */
void *allocated(void *memory) __attribute__((returns_nonnull));

/* Returns zeroed memory, for free(). */
void *allocate(size_t size) __attribute__((malloc, returns_nonnull));
void *reallocate(void *memory, size_t count, size_t size) __attribute__((returns_nonnull));
char *duplicate(const char *text) __attribute__((malloc, returns_nonnull));

/* Makes room for one more item in an array that has only ever grown this way, from NULL. */
void *make_room(void *array, size_t count, size_t size) __attribute__((returns_nonnull));

#endif
