#include "storage/import/packed.h"

#include "storage/import/readers.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum {
    VERSION_SHIFT = 4, /* Of the major version, in its byte. */
    CHECK_SUM = 0,     /* The only kind of check that is defined. */
};

bool packed_recognizes(struct span input)
{
    return input.size >= 2 && input.bytes[0] == PACKED_MAGIC && input.bytes[1] >= PACKED_CRLZH;
}

/* The name may have attribute bits and padding, and after it a [remark] or a date stamp. */
static void read_name(struct stream *stream, char name[PACKED_NAME_SIZE])
{
    size_t length = 0, most = PACKED_NAME_SIZE - 1;

    for (unsigned byte; (byte = stream_byte(stream)) != 0;) {
        char character = (char)toascii(byte);

        if (character == '[' || iscntrl(character))
            most = length;
        if (length == most || character == ' ')
            continue;
        name[length++] = character;
        if (character == '.' && length + TYPE_LENGTH < most)
            most = length + TYPE_LENGTH;
    }
    name[length] = '\0';
}

static void check_sum(struct stream *stream, unsigned stated)
{
    uint16_t sum = 0;

    for (size_t i = 0; i < stream->size; i++)
        sum += stream->bytes[i];
    if (sum != stated)
        stream_fail(stream, "it fails its checksum");
}

static void read_squeezed(struct stream *stream, struct unpacked *file)
{
    unsigned sum = stream_word(stream);

    read_name(stream, file->name);
    squeeze_expand(stream);
    check_sum(stream, sum);
}

static void read_crunched(struct stream *stream, struct unpacked *file,
                          void (*expand)(struct stream *, bool))
{
    read_name(stream, file->name);
    stream_byte(stream); /* The packer's own version. */

    unsigned version = stream_byte(stream) >> VERSION_SHIFT, check = stream_byte(stream);

    stream_byte(stream); /* Spare. */
    if (version != 1 && version != 2)
        stream_fail(stream, "it is packed by an unknown version");
    expand(stream, version == 1);
    if (check == CHECK_SUM)
        check_sum(stream, stream_word(stream));
}

const char *packed_expand(struct span input, size_t most, struct unpacked *file)
{
    struct stream stream = {.input = input, .most = most};

    stream_word(&stream);
    if (input.bytes[1] == PACKED_SQUEEZE)
        read_squeezed(&stream, file);
    else
        read_crunched(&stream, file,
                      input.bytes[1] == PACKED_CRUNCH ? crunch_expand : crlzh_expand);
    file->bytes = stream.bytes;
    file->size = stream.size;
    return stream.problem;
}

/* A packed library, such as NAME.LQR, is opened as the library would be. */
static bool read_alone(struct import *import, const char *name, struct span input)
{
    if (!import_add_packed(import, (struct finding){.path = name, .name = name, .contents = input}))
        return false;

    struct import outer = *import;
    struct span contents = {outer.members->bytes, outer.members->size};

    if (!reader_lbr.recognizes(contents))
        return true;
    import->members = NULL;
    import->count = 0;

    bool accepted = reader_lbr.read(import, name, contents);

    import_free(&outer);
    return accepted;
}

const struct reader reader_packed = {packed_recognizes, read_alone};
