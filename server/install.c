#include "server/install.h"

#include "storage/base/alloc.h"
#include "storage/base/digest.h"
#include "storage/stock.h"

#include <stdlib.h>
#include <string.h>

#define LOGON_NAME "LOGON.COM"
#define DRAFT_NAME "STOCK.$$$"

enum {
    STOCK_ATTRIBUTES = ATTRIBUTE_READ_ONLY | ATTRIBUTE_GLOBAL,
    LARGEST_RECORDS = 8192, /* A larger file is certainly the operator's own. */
};

/* Digests are recorded only once the files have reached the medium. */
struct installation {
    struct completion synced;
    struct volume *volume;
    struct kernel_host host;
    size_t count;
    struct {
        const char *name;
        uint64_t digest;
    } installed[];
};

/* A stock file as the volume gives it back: in whole records. */
struct image {
    struct file_name name;
    uint8_t *data;
    uint32_t records;
    uint64_t digest;
};

static struct image make_image(const struct stock_file *file)
{
    struct image image = {.records = (uint32_t)((file->size + RECORD_SIZE - 1) / RECORD_SIZE)};
    size_t size = (size_t)image.records * RECORD_SIZE;

    file_name_parse(&image.name, GLOBAL_USER, file->name);
    image.data = memset(allocate(size), END_OF_TEXT, size);
    memcpy(image.data, file->data, file->size);
    image.digest = digest_of(image.data, size);
    return image;
}

static uint64_t digest_file(struct volume *volume, const struct file_name *name, uint32_t records)
{
    if (records > LARGEST_RECORDS)
        return 0;

    uint8_t *data = allocate((size_t)records * RECORD_SIZE);
    uint32_t done = 0, count = records;

    while (done < records && volume->ops->read(volume, name, done, &count,
                                               data + (size_t)done * RECORD_SIZE) == VOLUME_OK) {
        done += count;
        count = records - done;
    }

    uint64_t digest = digest_of(data, (size_t)done * RECORD_SIZE);

    free(data);
    volume->ops->release(volume, name);
    return digest;
}

static bool write_image(struct volume *volume, const struct image *image)
{
    const struct volume_ops *ops = volume->ops;
    struct file_name draft;

    file_name_parse(&draft, GLOBAL_USER, DRAFT_NAME);
    ops->remove(volume, &draft);
    if (ops->create(volume, &draft) == VOLUME_OK &&
        ops->write(volume, &draft, 0, image->records, image->data) == VOLUME_OK &&
        ops->rename(volume, &draft, &image->name, true) == VOLUME_OK) {
        ops->release(volume, &image->name);
        return true;
    }
    ops->remove(volume, &draft);
    return false;
}

enum finding {
    FOUND_CURRENT,
    FOUND_UNRECORDED, /* It is this version, but the installation was cut short. */
    FOUND_WANTING,    /* Never installed, or an older version. */
    FOUND_DELETED,
    FOUND_CHANGED,
};

static enum finding examine(struct installation *installation, const char *name,
                            const struct image *image)
{
    struct volume *volume = installation->volume;
    struct file_info info;
    uint64_t recorded = 0;
    bool known = stock_get_digest(installation->host.database, name, &recorded);
    enum volume_status status = volume->ops->stat(volume, &image->name, &info);

    if (status == VOLUME_NOT_FOUND)
        return known ? FOUND_DELETED : FOUND_WANTING;
    if (status != VOLUME_OK)
        return FOUND_CHANGED;

    uint64_t digest = digest_file(volume, &image->name, info.records);

    if (digest == image->digest)
        return digest == recorded ? FOUND_CURRENT : FOUND_UNRECORDED;
    /* An empty file is what a power failure leaves of a new one. */
    return (known ? digest == recorded : info.records == 0) ? FOUND_WANTING : FOUND_CHANGED;
}

static void install_file(struct installation *installation, const char *name,
                         const struct image *image)
{
    struct volume *volume = installation->volume;
    enum finding finding = examine(installation, name, image);
    struct file_info info = {.attributes = STOCK_ATTRIBUTES};

    /* Without LOGON nobody could get in to put it back. */
    if (finding == FOUND_CURRENT || finding == FOUND_CHANGED ||
        (finding == FOUND_DELETED && strcmp(name, LOGON_NAME) != 0))
        return;
    if ((finding != FOUND_UNRECORDED && !write_image(volume, image)) ||
        volume->ops->set_info(volume, &image->name, &info) != VOLUME_OK) {
        report(installation->host.reporter,
               "cannot install 0A:%s; check that drive A has room and can be written", name);
        return;
    }
    installation->installed[installation->count].name = name;
    installation->installed[installation->count++].digest = image->digest;
}

static void on_synced(struct completion *completion, int error)
{
    struct installation *installation = CONTAINER_OF(completion, struct installation, synced);

    for (size_t i = 0; i < installation->count && !error; i++)
        stock_set_digest(installation->host.database, installation->installed[i].name,
                         installation->installed[i].digest);
    free(installation);
}

void install_stock(struct volume *volume, const struct kernel_host *host,
                   const struct stock_file *files, size_t count)
{
    struct installation *installation =
        allocate(sizeof *installation + count * sizeof installation->installed[0]);

    installation->synced.done = on_synced;
    installation->volume = volume;
    installation->host = *host;
    for (size_t i = 0; i < count; i++) {
        struct image image = make_image(&files[i]);

        install_file(installation, files[i].name, &image);
        free(image.data);
    }
    volume->ops->sync(volume, &installation->synced);
}
