#include "tests/storage/import/samples.h"

#include "storage/base/alloc.h"
#include "storage/image/entry.h"
#include "storage/import/huffman.h"

#include <string.h>

enum {
    TEXT_SIZE = sizeof SAMPLE_TEXT - 1,
    TEXT_SUM = 8 * 'A' + 3 * 'B',
    TRACKS = 77,
    SECTORS = 26,
};

struct writer {
    struct bytes bytes;
    unsigned spare; /* Bits of the last byte. */
    bool low_first;
};

static void add_number(struct bytes *bytes, uint64_t value, unsigned size)
{
    for (; size > 0; size--, value >>= 8)
        bytes_append(bytes, &(uint8_t){(uint8_t)value}, 1);
}

static void add_bits(struct writer *writer, unsigned value, unsigned count)
{
    for (unsigned i = 0; i < count; i++) {
        unsigned bit = value >> (writer->low_first ? i : count - 1 - i) & 1;

        if (writer->spare == 0) {
            add_number(&writer->bytes, 0, 1);
            writer->spare = 8;
        }
        writer->spare--;
        ((uint8_t *)writer->bytes.data)[writer->bytes.size - 1] |=
            bit << (writer->low_first ? 7 - writer->spare : writer->spare);
    }
}

struct bytes sample_text(const char *text)
{
    struct bytes bytes = {0};

    bytes_append(&bytes, text, strlen(text));
    return bytes;
}

/* The tree is a chain, so the code of symbol n is n ones and, but for the last, a zero. */
struct bytes sample_squeezed(void)
{
    static const int tree[] = {~'A', 1, ~'B', 2, ~0x90, 3, ~5, ~256};
    static const unsigned symbols[] = {0, 1, 0, 1, 0, 1, 0, 2, 3, 4};
    struct writer writer = {sample_text("\x76\xff"), .low_first = true};

    add_number(&writer.bytes, TEXT_SUM, 2);
    bytes_append(&writer.bytes, "NOTE.TXT", sizeof "NOTE.TXT");
    add_number(&writer.bytes, COUNT_OF(tree) / 2, 2);
    for (size_t i = 0; i < COUNT_OF(tree); i++)
        add_number(&writer.bytes, (uint16_t)tree[i], 2);
    for (size_t i = 0; i < COUNT_OF(symbols); i++)
        add_bits(&writer, (1U << symbols[i]) - 1, symbols[i] + 1);
    return writer.bytes;
}

static struct writer start_version_2(const char *magic)
{
    static const char header[] = "NOTE.TXT[a remark]\0\x20\x20\0";
    struct writer writer = {.bytes = sample_text(magic)};

    bytes_append(&writer.bytes, header, sizeof header);
    return writer;
}

/* 104H is AB, and 106H is ABA, used as it is defined. Then a filler, a reset, a run and the end. */
struct bytes sample_crunched(void)
{
    static const unsigned codes[] = {'A', 'B', 0x104, 0x106, 0x102, 0x101, 0x90, 5, 0x100};
    struct writer writer = start_version_2("\x76\xfe");

    for (size_t i = 0; i < COUNT_OF(codes); i++)
        add_bits(&writer, codes[i], 9);
    add_number(&writer.bytes, TEXT_SUM, 2);
    return writer.bytes;
}

static void add_symbol(struct writer *writer, struct huffman *tree, unsigned symbol)
{
    unsigned code = 0, length = 0;

    for (unsigned node = tree->parents[HUFFMAN_LEAF + symbol]; node != HUFFMAN_ROOT;
         node = tree->parents[node])
        code |= (node & 1) << length++;
    add_bits(writer, code, length);
    huffman_count(tree, symbol);
}

/* AB, 5 from 2 back, and 4 from 1 back. */
struct bytes sample_crlzh(void)
{
    struct writer writer = start_version_2("\x76\xfd");
    struct huffman tree;

    huffman_init(&tree);
    add_symbol(&writer, &tree, 'A');
    add_symbol(&writer, &tree, 'B');
    for (unsigned back = 2; back > 0; back--) {
        add_symbol(&writer, &tree, 257 + back);
        add_bits(&writer, back - 1, 8);
    }
    add_symbol(&writer, &tree, 256);
    add_number(&writer.bytes, TEXT_SUM, 2);
    return writer.bytes;
}

/* 257 is AB and 259 ABA. The table is pruned, and the codes widen. */
struct bytes sample_shrunk(void)
{
    static const unsigned codes[] = {'A', 'B', 257, 259, 'A', 256, 2, 256, 1};
    struct writer writer = {.low_first = true};

    for (size_t i = 0; i < COUNT_OF(codes); i++)
        add_bits(&writer, codes[i], 9);
    for (int i = 0; i < 3; i++)
        add_bits(&writer, 'A', 10);
    return writer.bytes;
}

/* Two trees of 6-bit codes and a large window. The copies are those of sample_crlzh(). */
struct bytes sample_imploded(void)
{
    static const unsigned length_codes[] = {[2] = 0x0f, [1] = 0x2f}; /* 3 and 2, as sent. */
    struct writer writer = {sample_text("\3\xf5\xf5\xf5\xf5\3\xf5\xf5\xf5\xf5"), .low_first = true};

    add_bits(&writer, 'A' << 1 | 1, 9);
    add_bits(&writer, 'B' << 1 | 1, 9);
    for (unsigned back = 2; back > 0; back--) {
        add_bits(&writer, (back - 1) << 1, 8);
        add_bits(&writer, 0x3f, 6);
        add_bits(&writer, length_codes[back], 6);
    }
    return writer.bytes;
}

static unsigned crc16(struct bytes bytes)
{
    uint32_t remainder = 0;

    for (size_t bit = 0; bit < 8 * bytes.size + 16; bit++) {
        remainder = remainder << 1 |
                    (bit / 8 < bytes.size && (uint8_t)bytes.data[bit / 8] & 0x80U >> bit % 8);
        if (remainder >> 16)
            remainder ^= 0x11021;
    }
    return remainder;
}

static void pad(struct bytes *bytes, size_t multiple, uint8_t filler)
{
    while (bytes->size % multiple)
        add_number(bytes, filler, 1);
}

static void add_all(struct bytes *bytes, struct bytes *more)
{
    bytes_append(bytes, more->data, more->size);
    bytes_free(more);
}

struct bytes sample_lbr(struct sample *members)
{
    enum {
        DIRECTORY_RECORDS = 2
    };
    struct bytes library = {0}, body = {0};

    bytes_append(&library, "\0           \0\0\2", 15);
    for (pad(&library, 32, 0); members->name; members++, pad(&library, 32, 0)) {
        size_t padding = -members->contents.size % RECORD_SIZE;

        pad(&members->contents, RECORD_SIZE, END_OF_TEXT);
        add_number(&library, 0, 1);
        bytes_append(&library, members->name, FILE_NAME_LENGTH);
        add_number(&library, DIRECTORY_RECORDS + body.size / RECORD_SIZE, 2);
        add_number(&library, members->contents.size / RECORD_SIZE, 2);
        add_number(&library, crc16(members->contents), 10);
        add_number(&library, padding, 1);
        add_all(&body, &members->contents);
    }
    pad(&library, (size_t)DIRECTORY_RECORDS * RECORD_SIZE, 0xff);
    add_all(&library, &body);
    return library;
}

/* What a member's two headers share, from the version needed to the extra field's length. */
static void add_zip_fields(struct bytes *bytes, const struct sample *member)
{
    const char *plain = member->method == ZIP_STORED ? member->contents.data : SAMPLE_TEXT;
    size_t size = member->method == ZIP_STORED ? member->contents.size : TEXT_SIZE;
    uint32_t crc = UINT32_MAX;

    for (size_t bit = 0; bit < 8 * size; bit++)
        crc = crc >> 1 ^ ((crc ^ (uint8_t)plain[bit / 8] >> bit % 8) & 1 ? 0xedb88320 : 0);
    add_number(bytes, 10, 2);
    add_number(bytes, member->method == ZIP_IMPLODED ? 2 : 0, 2);
    add_number(bytes, member->method, 6);
    add_number(bytes, ~crc, 4);
    add_number(bytes, member->contents.size, 4);
    add_number(bytes, member->stated_size ? member->stated_size : size, 4);
    add_number(bytes, strlen(member->name), 4);
}

struct bytes sample_zip(struct sample *members)
{
    struct bytes zip = {0}, directory = {0};
    unsigned count = 0;

    for (; members->name; members++, count++) {
        bytes_append(&directory, "PK\1\2\n\0", 6);
        add_zip_fields(&directory, members);
        add_number(&directory, 0, 10);
        add_number(&directory, zip.size, 4);
        bytes_append(&directory, members->name, strlen(members->name));
        bytes_append(&zip, "PK\3\4", 4);
        add_zip_fields(&zip, members);
        bytes_append(&zip, members->name, strlen(members->name));
        add_all(&zip, &members->contents);
    }

    size_t start = zip.size, size = directory.size;

    add_all(&zip, &directory);
    bytes_append(&zip, "PK\5\6\0\0\0\0", 8);
    add_number(&zip, count << 16 | count, 4);
    add_number(&zip, size, 4);
    add_number(&zip, start, 6);
    return zip;
}

struct bytes sample_disk(void)
{
    static const struct entry entries[] = {
        {3, "NOTE    \xd4\xd8T", .last_record_bytes = TEXT_SIZE, .records = 1, .map = {2}},
        {0, "EMPTY      ", .records = 0},
    };
    struct bytes disk = sample_text("\xe5");

    pad(&disk, (size_t)TRACKS * SECTORS * RECORD_SIZE, ENTRY_FREE);
    memcpy(disk.data + (size_t)SAMPLE_DIRECTORY_SECTOR * RECORD_SIZE, entries, sizeof entries);
    memcpy(disk.data + (size_t)SAMPLE_DATA_SECTOR * RECORD_SIZE, SAMPLE_TEXT, TEXT_SIZE);
    return disk;
}

/* The sectors lie on each track in reverse order. */
struct bytes sample_imd(int bad_sector)
{
    enum {
        WHOLE = 1,
        UNIFORM = 2,
        WITH_ERROR = 4
    };
    struct bytes disk = sample_disk(), imd = sample_text("IMD 1.18: 01/01/1990 00:00:00\r\n\x1a");

    for (int track = 0; track < TRACKS; track++) {
        bytes_append(&imd, (uint8_t[]){0, (uint8_t)track, 0, SECTORS, 0}, 5);
        for (unsigned number = SECTORS; number > 0; number--)
            add_number(&imd, number, 1);
        for (int index = (track + 1) * SECTORS - 1; index >= track * SECTORS; index--) {
            const char *sector = disk.data + (size_t)index * RECORD_SIZE;
            bool uniform = memcmp(sector, sector + 1, RECORD_SIZE - 1) == 0;

            add_number(&imd, (uniform ? UNIFORM : WHOLE) + (index == bad_sector ? WITH_ERROR : 0),
                       1);
            bytes_append(&imd, sector, uniform ? 1 : RECORD_SIZE);
        }
    }
    bytes_free(&disk);
    return imd;
}
