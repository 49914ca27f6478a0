#include "sessions/programs/lib/text.h"

#include <string.h>

#include "sessions/programs/lib/console.h"

static const struct mark {
    const char *bytes;
    uint8_t encoding;
} marks[] = {
    {"\xef\xbb\xbf", TEXT_BYTES},
    {"\xff\xfe", TEXT_UTF16_LE},
    {"\xfe\xff", TEXT_UTF16_BE},
};

/* On a disk that other tools wrote, anything may follow the last byte that counts. */
static bool read_record(struct text *text)
{
    uint8_t used = text->file.last_bytes;

    text->position = 0;
    if (file_transfer(C_READ, &text->file, text->record, 1) != 0)
        return false;
    if (text->records_left && --text->records_left == 0 && used && used < RECORD_SIZE)
        memset(text->record + used, END_OF_TEXT, RECORD_SIZE - used);
    return true;
}

static int read_unit(struct text *text)
{
    if (text->position == RECORD_SIZE && !read_record(text))
        return TEXT_END;
    uint8_t first = text->record[text->position++];
    if (text->encoding == TEXT_BYTES)
        return first;
    uint8_t second = text->record[text->position++];
    if (first == END_OF_TEXT && second == END_OF_TEXT)
        return END_OF_TEXT;
    uint16_t unit = text->encoding == TEXT_UTF16_LE ? PAIR(second, first) : PAIR(first, second);
    return unit > DELETE_KEY ? TEXT_FOREIGN : (int)unit;
}

/* In a FIFO, CTRL-Z ends only its record. */
static void advance(struct text *text)
{
    for (text->next = read_unit(text); text->next == END_OF_TEXT; text->next = read_unit(text)) {
        if (!file_has(&text->file, ATTRIBUTE_FIFO)) {
            text->next = TEXT_END;
            return;
        }
        text->position = RECORD_SIZE;
    }
}

/* Without a mark, UTF-16 shows by the zero half of each of its first two characters. */
static void read_mark(struct text *text)
{
    const uint8_t *bytes = text->record;

    if (bytes[0] && !bytes[1] && bytes[2] && !bytes[3])
        text->encoding = TEXT_UTF16_LE;
    if (!bytes[0] && bytes[1] && !bytes[2] && bytes[3])
        text->encoding = TEXT_UTF16_BE;
    for (const struct mark *mark = marks; mark < marks + COUNT_OF(marks); mark++) {
        uint8_t length = strlen(mark->bytes);

        if (memcmp(bytes, mark->bytes, length) == 0) {
            text->encoding = mark->encoding;
            text->position = length;
        }
    }
}

bool text_open(struct text *text, const struct file *file)
{
    text->file = *file;
    text->encoding = TEXT_BYTES;
    text->has_line_feeds = false;
    text->next = TEXT_END;
    if (!file_open_input(&text->file))
        return false;
    text->records_left = file_has(&text->file, ATTRIBUTE_FIFO) ? 0 : file_size(&text->file);
    /* With f5, an empty FIFO does not suspend its reader. */
    file_mark(&text->file, ATTRIBUTE_F5, file_has(&text->file, ATTRIBUTE_FIFO));
    if (read_record(text)) {
        read_mark(text);
        advance(text);
    }
    return true;
}

int text_get(struct text *text)
{
    int c = text->next;

    if (c == TEXT_END)
        return c;
    advance(text);
    if (c == '\r' && text->next == '\n') {
        c = '\n';
        advance(text);
    }
    if (c == '\n')
        text->has_line_feeds = true;
    /* Where lines end in LF, a lone CR is there to overprint. */
    return c == '\r' && !text->has_line_feeds ? '\n' : c;
}
