/* DIR: lists files in order of name. */
#include <string.h>

#include "sessions/programs/lib/clock.h"
#include "sessions/programs/lib/directory.h"
#include "sessions/programs/lib/drive.h"
#include "sessions/programs/lib/listing.h"
#include "sessions/programs/lib/raw_directory.h"

PATCH_POINT(0x103) uint8_t printed_margin = 3;
PATCH_POINT(0x104) char clear_screen = '\f';

enum {
    K_MAX = 9999,
    COLUMN_WIDTH = 20,
    PAPER_WIDTH = 80,
};

static const struct syntax syntax = {"DIR [file] [;L]", 0, 1, "L"};
static const struct file *pattern;
static struct file file;

/* A file's name without its drive. */
static char *name_text(const struct file *named)
{
    return strchr(file_text(named), ':') + 1;
}

/* Selects a file of the list, and returns its size in K. */
static uint32_t select_file(uint16_t index)
{
    file_init_beside(&file, pattern, directory_name(index));
    return (file_size(&file) + RECORDS_PER_K - 1) / RECORDS_PER_K;
}

static void list_label(void)
{
    struct label label;

    label_read(&label, file_drive(pattern));
    if (*label.text)
        listing_print("%s  ", label.text);
    if (label.hashed)
        listing_print("(H)  ");
}

static void list_preamble(uint16_t count)
{
    struct moment now;
    uint32_t total = 0;

    for (uint16_t i = 0; i < count; i++)
        total += select_file(i);
    list_label();
    clock_read(&now);
    listing_print("%s %s  %luK remaining\n", date_text(&now), time_text(&now),
                  drive_free_records(file_drive(pattern)) / RECORDS_PER_K);
    listing_print("%u file%s  %s  %luK displayed\n", count, count == 1 ? "" : "s",
                  file_text(pattern), total);
}

static void list_file(uint16_t index)
{
    uint32_t size = select_file(index);
    char *name = name_text(&file);

    if (file_has(&file, ATTRIBUTE_READ_ONLY))
        name[NAME_LENGTH] = ':';
    if (size > K_MAX)
        listing_print("%s%5luM", name, (size + 1023) / 1024);
    else
        listing_print("%s%5luK", name, size);
}

static uint8_t count_columns(bool printed)
{
    if (!printed)
        return screen_size()->columns / COLUMN_WIDTH;
    return printed_margin < PAPER_WIDTH ? (PAPER_WIDTH - printed_margin) / COLUMN_WIDTH : 0;
}

int main(void)
{
    struct request *request = request_from_tail(&syntax);
    struct file *named = &request->files[0];
    uint8_t columns = count_columns(option(request, 'L'));
    uint16_t count = 0;

    if (file_is_blank(named))
        memset(named->name, '?', FILE_NAME_LENGTH);
    pattern = named;
    if (!directory_read(pattern, &count))
        return 1;
    listing_route(option(request, 'L'), printed_margin);
    listing_in_pages(clear_screen);
    list_preamble(count);
    for (uint16_t i = 1; i <= count; i++) {
        list_file(i - 1);
        listing_print(i < count && columns && i % columns ? "  " : "\n");
    }
    return 0;
}
