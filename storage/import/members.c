/* Keeps what the readers find, within the import's limits. */
#include "storage/base/alloc.h"
#include "storage/base/report.h"
#include "storage/import/packed.h"
#include "storage/import/readers.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static size_t most_for_a_file(const struct import *import)
{
    return import->room < IMPORT_MAX_FILE_SIZE ? import->room : IMPORT_MAX_FILE_SIZE;
}

bool import_fits(struct import *import, const char *path, uint64_t size)
{
    if (import->count == IMPORT_MAX_FILES)
        return refuse(import->problem, "it has more than %d files; import it in parts",
                      IMPORT_MAX_FILES);
    return size <= most_for_a_file(import) ||
           refuse(import->problem,
                  "%.100s is too large: a file may have %d MB, and an import %d MB in all", path,
                  IMPORT_MAX_FILE_SIZE >> 20, IMPORT_MAX_BYTES >> 20);
}

/* Where the part of `path` that ends at `end` begins. ZIPs from DOS have backslashes. */
static const char *part_before(const char *path, const char *end)
{
    while (end > path && end[-1] != '/' && end[-1] != '\\')
        end--;
    return end;
}

const char *import_last_part(const char *path)
{
    return part_before(path, strchr(path, '\0'));
}

static void name_by_path(struct finding *finding)
{
    finding->name = import_last_part(finding->path);
    if (finding->name == finding->path)
        return;

    const char *folder = part_before(finding->path, finding->name - 1);
    char *end;
    unsigned long user = strtoul(folder, &end, 10);

    if (isdigit((unsigned char)*folder) && end == finding->name - 1 && user < USER_COUNT)
        finding->user = (unsigned)user;
}

/* A damaged file counts against the room too, or a thousand of them could each fill it. */
static bool keep(struct import *import, const struct finding *finding)
{
    size_t size = finding->problem ? 0 : finding->contents.size;

    if (!import_fits(import, finding->path, finding->contents.size))
        return false;
    import->room -= finding->contents.size;
    import->members = make_room(import->members, import->count, sizeof *import->members);

    struct member *member = &import->members[import->count++];

    *member = (struct member){.origin = duplicate(finding->path),
                              .wanted = duplicate(finding->name),
                              .problem = finding->problem ? duplicate(finding->problem) : NULL,
                              .bytes = allocate(size + 1),
                              .size = size,
                              .attributes = (uint16_t)finding->attributes,
                              .name.user = (uint8_t)finding->user};
    make_printable(member->origin);
    if (finding->extra)
        memcpy(member->extra, finding->extra, sizeof member->extra);
    if (size > 0)
        memcpy(member->bytes, finding->contents.bytes, size);
    return true;
}

bool import_add_packed(struct import *import, struct finding finding)
{
    struct unpacked file;

    if (import->keep_packed)
        return keep(import, &finding);
    finding.problem = packed_expand(finding.contents, most_for_a_file(import), &file);
    finding.contents = (struct span){file.bytes, file.size};
    if (file.name[0])
        finding.name = import_last_part(file.name);

    bool kept = keep(import, &finding);

    free(file.bytes);
    return kept;
}

/* The packers put Q, Z or Y in the middle of the type. */
static bool has_packed_type(const char *name)
{
    const char *dot = strrchr(name, '.');

    return dot && dot[1] && dot[2] && strchr("QZYqzy", dot[2]);
}

bool import_add(struct import *import, struct finding finding)
{
    if (!finding.name)
        name_by_path(&finding);
    if (!finding.problem && has_packed_type(finding.name) && packed_recognizes(finding.contents))
        return import_add_packed(import, finding);
    return keep(import, &finding);
}
