/* ZIP archives, through libzip. */
#include "storage/base/alloc.h"
#include "storage/import/old_zip.h"
#include "storage/import/readers.h"

#include <stdlib.h>
#include <string.h>

static bool recognizes(struct span input)
{
    return input.size >= 4 &&
           (memcmp(input.bytes, "PK\3\4", 4) == 0 || memcmp(input.bytes, "PK\5\6", 4) == 0);
}

#ifdef HAVE_ZIP

#include <sys/stat.h>
#include <zip.h>

enum {
    UNIX_MODE_SHIFT = 16
};

/* Folders, and files that are hidden on the host, such as the "._NAME" that macOS adds. */
static bool is_left_out(const char *path)
{
    const char *name = import_last_part(path);

    return name[0] == '\0' || name[0] == '.';
}

static bool is_old(const zip_stat_t *status)
{
    return status->comp_method == ZIP_CM_SHRINK || status->comp_method == ZIP_CM_IMPLODE;
}

static const char *obstacle(zip_t *zip, const zip_stat_t *status)
{
    zip_uint8_t system;
    zip_uint32_t attributes;

    if (zip_file_get_external_attributes(zip, status->index, 0, &system, &attributes) == 0 &&
        system == ZIP_OPSYS_UNIX && S_ISLNK(attributes >> UNIX_MODE_SHIFT))
        return "it is a symbolic link";
    if (status->encryption_method != ZIP_EM_NONE)
        return "it is encrypted; unzip it, and import the folder";
    if (!is_old(status) && !zip_compression_method_supported(status->comp_method, false))
        return "its method of compression is not supported; unzip it, and import the folder";
    return NULL;
}

/* Asks for a byte too many: that shows a false size, and makes libzip check the CRC. */
static uint8_t *fetch(zip_t *zip, zip_uint64_t index, zip_flags_t flags, size_t size)
{
    zip_file_t *file = zip_fopen_index(zip, index, flags);

    if (!file)
        return NULL;

    uint8_t *bytes = allocate(size + 1);

    if (zip_fread(file, bytes, size) != (zip_int64_t)size ||
        zip_fread(file, bytes + size, 1) != 0) {
        free(bytes);
        bytes = NULL;
    }
    zip_fclose(file);
    return bytes;
}

static uint8_t *fetch_old(zip_t *zip, const zip_stat_t *status)
{
    uint8_t *packed = status->comp_size <= IMPORT_MAX_FILE_SIZE
                          ? fetch(zip, status->index, ZIP_FL_COMPRESSED, status->comp_size)
                          : NULL;
    uint8_t *bytes =
        packed ? old_zip_expand((struct span){packed, status->comp_size},
                                status->comp_method == ZIP_CM_IMPLODE, status->size, status->crc)
               : NULL;

    free(packed);
    return bytes;
}

static bool add_contents(struct import *import, zip_t *zip, const zip_stat_t *status)
{
    uint8_t *bytes =
        is_old(status) ? fetch_old(zip, status) : fetch(zip, status->index, 0, status->size);
    struct finding finding = {.path = status->name, .contents = {bytes, status->size}};

    if (!bytes)
        finding.problem = "it is damaged: its data, size and CRC do not agree";

    bool added = import_add(import, finding);

    free(bytes);
    return added;
}

static bool add_member(struct import *import, zip_t *zip, zip_uint64_t index)
{
    zip_stat_t status;

    if (zip_stat_index(zip, index, 0, &status) != 0)
        return refuse(import->problem, "the ZIP is damaged: %s", zip_strerror(zip));
    if (is_left_out(status.name))
        return true;

    const char *problem = obstacle(zip, &status);

    if (problem)
        return import_add(import, (struct finding){.path = status.name, .problem = problem});
    return import_fits(import, status.name, status.size) && add_contents(import, zip, &status);
}

static bool read_archive(struct import *import, const char *name, struct span input)
{
    zip_error_t error;

    (void)name;
    zip_error_init(&error);

    zip_source_t *source = allocated(zip_source_buffer_create(input.bytes, input.size, 0, &error));
    zip_t *zip = zip_open_from_source(source, ZIP_RDONLY, &error);
    bool accepted = zip || refuse(import->problem, "the ZIP is truncated or damaged: %s",
                                  zip_error_strerror(&error));

    for (zip_int64_t i = 0; accepted && i < zip_get_num_entries(zip, 0); i++)
        accepted = add_member(import, zip, (zip_uint64_t)i);
    if (zip)
        zip_discard(zip);
    else
        zip_source_free(source);
    zip_error_fini(&error);
    return accepted;
}

#else

static bool read_archive(struct import *import, const char *name, struct span input)
{
    (void)name, (void)input;
    return refuse(import->problem, "this turboctl was built without libzip; unzip the archive, "
                                   "and import the folder");
}

#endif

const struct reader reader_zip = {recognizes, read_archive};
