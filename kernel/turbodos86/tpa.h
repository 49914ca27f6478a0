/* Which paragraphs of the TPA are taken. The books are kept where no program can spoil them. */
#ifndef KERNEL_TURBODOS86_TPA_H
#define KERNEL_TURBODOS86_TPA_H

#include <stdbool.h>
#include <stdint.h>

enum {
    TPA_FIRST = 0x0040, /* Just above the interrupt vectors. */
    TPA_END = 0xf000,
    REGIONS_MAX = 128,
};

struct region {
    uint16_t base, length;
};

enum holding {
    HELD_BY_COMMAND, /* One of the groups of the program that the command named. */
    HELD_ON_REQUEST,
    HELD_AS_LARGEST, /* CP/M-86 only reports this one, so a program may go on to ask for it. */
};

struct tpa {
    unsigned count;
    struct holder {
        struct region region;
        enum holding holding;
    } holders[REGIONS_MAX]; /* By address. */
};

/* The lowest free region of that length, or else the largest. It may be empty. */
struct region tpa_find(const struct tpa *tpa, uint16_t length);

/* As much of `wanted` as is free from its base on. */
struct region tpa_find_at(const struct tpa *tpa, struct region wanted);

unsigned tpa_free_paragraphs(const struct tpa *tpa);

/* False if it is empty or not all free, or if there are too many. */
bool tpa_take(struct tpa *tpa, struct region region, enum holding holding);

/* Frees a whole region or either end of one. False for anything else. */
bool tpa_release(struct tpa *tpa, struct region region);

/* Frees the region that is HELD_AS_LARGEST at `base`, if there is one. */
void tpa_release_largest(struct tpa *tpa, uint16_t base);

/* Frees all but what is HELD_BY_COMMAND. */
void tpa_release_requested(struct tpa *tpa);

#endif
