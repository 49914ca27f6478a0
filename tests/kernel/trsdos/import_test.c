/* The reader of TRSDOS 2.0 diskettes, on a raw image made here. */
#include "storage/base/alloc.h"
#include "storage/import/import.h"
#include "storage/import/trsdos_traits.h"
#include "tests/support/test.h"

#include <stdlib.h>
#include <string.h>

enum {
    IMAGE_SIZE = 26 * 128 + 76 * 26 * 256,
    DIRECTORY = 44,
};

static uint8_t *sector(uint8_t *image, unsigned track, unsigned number)
{
    return image + 26 * 128 + ((track - 1) * 26 + number - 1) * 256;
}

static uint8_t *add_entry(uint8_t *image, unsigned index, const char *name, const char *extents)
{
    uint8_t *entry = sector(image, DIRECTORY, 2) + 64 * index;

    sector(image, DIRECTORY, 1)[index] = 1;
    memcpy(entry + 5, name, 11);
    memset(entry + 22, 0xff, 32);
    memcpy(entry + 22, extents, strlen(extents));
    return entry;
}

static uint8_t *make_image(void)
{
    uint8_t *image = allocate(IMAGE_SIZE);

    memcpy(image + 128, "\x2c\x02TRSDOS", 8);
    /* Granules 4 of track 3 and 0 of track 4, then granule 1 of track 9. */
    uint8_t *entry = add_entry(image, 0, "FIXED   DAT", "\x03\x81\x09\x20");
    entry[3] = 16;
    entry[4] = 200;
    entry[20] = 10;
    entry[63] = 77;
    *sector(image, 3, 21) = 'a';
    *sector(image, 4, 1) = 'b';
    *sector(image, 9, 6) = 'c';
    entry = add_entry(image, 1, "VARY       ", "\x05\x20");
    entry[0] = 0x02;
    entry[3] = 9;
    sector(image, 5, 6)[9] = 30;
    memset(add_entry(image, 5, "EMPTY      ", "") + 20, 0xff, 2);
    add_entry(image, 95, "LOST       ", "\x60\x20");
    return image;
}

static void files_keep_their_extents_lengths_and_traits(void **state)
{
    uint8_t *image = make_image();
    struct import import = {.room = IMPORT_MAX_BYTES};
    struct traits traits;

    (void)state;
    assert_true(import_bytes(&import, "disk", (struct span){image, IMAGE_SIZE}));
    assert_int_equal(import.count, 4);

    const struct member *file = import.members;

    assert_string_equal(file->wanted, "FIXED.DAT");
    assert_int_equal(file->size, 10 * 256 + 16 + 200);
    for (int granule = 0; granule < 3; granule++)
        assert_int_equal(file->bytes[granule * 5 * 256], 'a' + granule);
    memcpy(&traits, file->extra, sizeof traits);
    assert_int_equal(traits.record_length, 200);
    assert_int_equal(traits.user_attribute, 77);
    assert_int_equal(file[1].size, 39);
    assert_int_equal(*file[1].extra, TRAIT_KNOWN | TRAIT_VARIABLE);
    assert_null(file[2].problem);
    assert_int_equal(file[2].size, 0);
    assert_non_null(strstr(file[3].problem, "off the diskette"));
    import_free(&import);
    free(image);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(files_keep_their_extents_lengths_and_traits),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
