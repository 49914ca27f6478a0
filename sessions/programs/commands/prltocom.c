/* PRLTOCOM: makes a .COM file of a page-relocatable program. */
#include <string.h>

#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/draft.h"
#include "sessions/programs/lib/request.h"

/*
 * A .PRL file is a header of two records, an image that runs at 0100H as it stands, and a map with
 * a bit for each byte of the image.
 */
enum {
    HEADER_RECORDS = 2,
    HEADER_LENGTH_FIELD = 1
};

static const struct syntax syntax = {"PRLTOCOM file", 1, 1, ""};
static uint8_t record[RECORD_SIZE];
static struct file program;

static bool read_record(struct file *file)
{
    return file_transfer(C_READ, file, record, 1) == 0;
}

/* Returns 0 if the file cannot hold what its header claims. */
static uint16_t read_image_length(struct file *file)
{
    if (!read_record(file))
        return 0;
    uint16_t length = PAIR(record[HEADER_LENGTH_FIELD + 1], record[HEADER_LENGTH_FIELD]);
    uint32_t needed = (uint32_t)length + length / 8 + HEADER_RECORDS * RECORD_SIZE;
    return read_record(file) && file_size(file) * RECORD_SIZE >= needed ? length : 0;
}

static bool copy_image(struct file *file, uint16_t length)
{
    while (length) {
        uint8_t count = length < RECORD_SIZE ? length : RECORD_SIZE;

        if (!read_record(file)) {
            draft_abandon();
            return fail("Unable to read source file %s", file_text(file));
        }
        memset(record + count, 0, RECORD_SIZE - count);
        if (!draft_write(record, 1))
            return false;
        length -= count;
    }
    return true;
}

int main(void)
{
    struct file *file = &request_from_tail(&syntax)->files[0];

    file_default_type(file, "PRL");
    file_init_beside(&program, file, file->name);
    memcpy(program.name + NAME_LENGTH, "COM", TYPE_LENGTH);
    if (!file_open_input(file))
        return 1;
    uint16_t length = read_image_length(file);
    if (!length || file_name_compare(file->name, program.name) == 0)
        fatal("%s is not a page-relocatable program", file_text(file));
    if (!draft_open(&program) || !copy_image(file, length) || !draft_commit())
        return 1;
    print("Conversion complete.\n");
    return 0;
}
