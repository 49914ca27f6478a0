#include "kernel/turbodos86/tpa.h"

#include <string.h>

static unsigned end_of(struct region region)
{
    return region.base + region.length;
}

/* The free space below holder `place`, or above the last. */
static struct region gap_before(const struct tpa *tpa, unsigned place)
{
    unsigned base = place ? end_of(tpa->holders[place - 1].region) : TPA_FIRST;
    unsigned end = place < tpa->count ? tpa->holders[place].region.base : TPA_END;

    return (struct region){base, end - base};
}

/* How many regions begin at or below `base`. */
static unsigned place_of(const struct tpa *tpa, uint16_t base)
{
    unsigned place = 0;

    while (place < tpa->count && tpa->holders[place].region.base <= base)
        place++;
    return place;
}

static void remove_holder(struct tpa *tpa, unsigned place)
{
    struct holder *holder = &tpa->holders[place];

    memmove(holder, holder + 1, (--tpa->count - place) * sizeof *holder);
}

struct region tpa_find(const struct tpa *tpa, uint16_t length)
{
    struct region largest = {0};

    for (unsigned place = 0; place <= tpa->count; place++) {
        struct region gap = gap_before(tpa, place);
        if (gap.length >= length)
            return (struct region){gap.base, length};
        if (gap.length > largest.length)
            largest = gap;
    }
    return largest;
}

struct region tpa_find_at(const struct tpa *tpa, struct region wanted)
{
    struct region gap = gap_before(tpa, place_of(tpa, wanted.base));

    if (wanted.base < gap.base || wanted.base >= end_of(gap))
        wanted.length = 0;
    else if (end_of(wanted) > end_of(gap))
        wanted.length = end_of(gap) - wanted.base;
    return wanted;
}

unsigned tpa_free_paragraphs(const struct tpa *tpa)
{
    unsigned total = 0;

    for (unsigned place = 0; place <= tpa->count; place++)
        total += gap_before(tpa, place).length;
    return total;
}

bool tpa_take(struct tpa *tpa, struct region region, enum holding holding)
{
    if (!region.length || tpa->count == REGIONS_MAX ||
        tpa_find_at(tpa, region).length < region.length)
        return false;
    unsigned place = place_of(tpa, region.base);
    struct holder *holder = &tpa->holders[place];
    memmove(holder + 1, holder, (tpa->count++ - place) * sizeof *holder);
    *holder = (struct holder){region, holding};
    return true;
}

bool tpa_release(struct tpa *tpa, struct region region)
{
    unsigned place = place_of(tpa, region.base);

    if (!place--)
        return false;
    struct region *held = &tpa->holders[place].region;
    if (region.base == held->base && region.length <= held->length)
        held->base += region.length;
    else if (end_of(region) != end_of(*held))
        return false;
    held->length -= region.length;
    if (!held->length)
        remove_holder(tpa, place);
    return true;
}

void tpa_release_largest(struct tpa *tpa, uint16_t base)
{
    unsigned place = place_of(tpa, base);

    if (place-- && tpa->holders[place].region.base == base &&
        tpa->holders[place].holding == HELD_AS_LARGEST)
        remove_holder(tpa, place);
}

void tpa_release_requested(struct tpa *tpa)
{
    for (unsigned place = tpa->count; place--;) {
        if (tpa->holders[place].holding != HELD_BY_COMMAND)
            remove_holder(tpa, place);
    }
}
