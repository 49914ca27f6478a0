#include "kernel/trsdos/catalogue.h"

#include "kernel/bytes.h"
#include "kernel/directory.h"
#include "kernel/drive.h"
#include "kernel/process.h"

#include <stdio.h>
#include <string.h>
#include <time.h>

enum {
    DATE_SIZE = sizeof "MM/DD/YY"
};

uint32_t trs_file_records(const struct trs_file *file)
{
    unsigned length = trs_record_length(&file->traits);

    return file->traits.flags & TRAIT_VARIABLE ? 0 : (file->size + length - 1) / length;
}

uint32_t trs_file_sectors(const struct trs_file *file)
{
    return (file->size + TRS_SECTOR_SIZE - 1) / TRS_SECTOR_SIZE;
}

enum trs_error catalogue_stat(struct process *process, unsigned drive, const struct file_name *name,
                              struct trs_file *file)
{
    struct file_ref found;
    struct file_info info;

    *file = (struct trs_file){.ref = file_ref_of(drive, process->user, name->text)};
    enum file_status status = file_find(process, &file->ref, &found, &info);
    if (status != FILE_OK)
        return trs_error_of(status);
    if (info.attributes & ATTRIBUTE_FIFO)
        return TRS_NOT_FOUND;
    file->is_global = found.name.user != process->user;
    file->size = info.records * RECORD_SIZE;
    if (info.records && info.last_record_bytes % RECORD_SIZE)
        file->size -= RECORD_SIZE - info.last_record_bytes % RECORD_SIZE;
    file->stamps = info.stamps;
    memcpy(&file->traits, info.extra, sizeof file->traits);
    if (!(file->traits.flags & TRAIT_KNOWN)) {
        put16(file->traits.access, BLANK_PASSWORD);
        put16(file->traits.update, BLANK_PASSWORD);
    }
    return TRS_OK;
}

static enum trs_error search(struct process *process, const struct filespec *spec,
                             struct trs_file *file)
{
    if (spec->drive != ANY_DRIVE)
        return catalogue_stat(process, spec->drive, &spec->name, file);
    for (int drive = ANY_DRIVE; drive < TRS_DRIVES; drive++) {
        enum trs_error error =
            catalogue_stat(process, drive == ANY_DRIVE ? process->drive : drive, &spec->name, file);
        if (error != TRS_NOT_FOUND && error != TRS_NOT_READY)
            return error;
    }
    return TRS_NOT_FOUND;
}

enum trs_error catalogue_find(struct process *process, const struct filespec *spec,
                              enum protection wanted, struct trs_file *file)
{
    enum trs_error error = search(process, spec, file);
    const struct traits *traits = &file->traits;

    if (error || spec->password == get16(traits->update))
        return error;
    return spec->password == get16(traits->access) && traits->protection <= wanted ? TRS_OK
                                                                                   : TRS_DENIED;
}

enum trs_error catalogue_list(struct process *process, unsigned drive, struct file_name **names,
                              size_t *count)
{
    struct file_ref pattern = file_ref_of(drive, process->user, "???????????");

    return trs_error_of(file_list(process, &pattern, names, count));
}

static const char *date_text(int64_t stamp, char text[DATE_SIZE])
{
    struct tm date;

    if (!stamp || !localtime_r(&(time_t){stamp}, &date))
        return "";
    snprintf(text, DATE_SIZE, "%02u/%02u/%02u", (date.tm_mon + 1U) % 100, date.tm_mday % 100U,
             date.tm_year % 100U);
    return text;
}

/* Program or data; system or not; no password, access, update or both; the level. */
static const char *attribute_text(const struct traits *traits, char *text)
{
    unsigned passwords =
        (get16(traits->access) != BLANK_PASSWORD) + 2 * (get16(traits->update) != BLANK_PASSWORD);

    sprintf(text, "%c%c%c%u", traits->flags & TRAIT_PROGRAM ? 'P' : 'D',
            traits->flags & TRAIT_SYSTEM ? 'S' : '*', "XAUB"[passwords],
            traits -> protection &MAY_DO_NOTHING);
    return text;
}

void catalogue_describe(const struct trs_file *file, char line[LISTING_LENGTH])
{
    char name[FILESPEC_SIZE], created[DATE_SIZE], updated[DATE_SIZE], attributes[sizeof "D*X0"];
    char records[32] = "V", whole[4 * LISTING_LENGTH];

    if (!(file->traits.flags & TRAIT_VARIABLE))
        sprintf(records, "F  %4u %9u", trs_record_length(&file->traits), trs_file_records(file));
    snprintf(whole, sizeof whole, "%-12s   %8s %8s      %s  %-17s  %7u  %7u",
             filespec_format(&file->ref.name, ANY_DRIVE, name),
             date_text(file->stamps.created, created), date_text(file->stamps.updated, updated),
             attribute_text(&file->traits, attributes), records, trs_file_sectors(file),
             trs_file_sectors(file));
    memcpy(line, whole, LISTING_LENGTH);
}

enum trs_error catalogue_free_sectors(struct process *process, unsigned drive, uint32_t *sectors)
{
    struct volume_geometry geometry = {0};
    enum file_status status = drive_geometry(process, drive, &geometry);

    *sectors = (geometry.free_blocks << geometry.block_shift) / (TRS_SECTOR_SIZE / RECORD_SIZE);
    return trs_error_of(status);
}

enum trs_error catalogue_set_traits(struct process *process, const struct trs_file *file)
{
    struct traits traits = file->traits;

    traits.flags |= TRAIT_KNOWN;
    return trs_error_of(file_set_extra(process, &file->ref, (const uint8_t *)&traits));
}
