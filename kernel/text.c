#include "kernel/text.h"

#include "storage/volume.h"

enum {
    BYTE_ORDER_MARK = 0xfeff,
    PADDING_UNIT = END_OF_TEXT << 8 | END_OF_TEXT,
    LAST_ASCII = 0x7f,
};

static const uint8_t utf8_mark[] = UTF8_MARK;

static bool starts_utf16(uint8_t first)
{
    return first == 0 || first == (BYTE_ORDER_MARK & 0xff) || first == BYTE_ORDER_MARK >> 8;
}

/* Without a mark, UTF-16 shows by the zero half of its first character. True to drop the byte. */
static bool detect_encoding(struct text_decoder *decoder, uint8_t byte)
{
    unsigned place = decoder->seen++;

    if (place == 0 && starts_utf16(byte)) {
        decoder->encoding = byte == (BYTE_ORDER_MARK & 0xff) ? TEXT_UTF16_LE : TEXT_UTF16_BE;
        return false;
    }
    if (place == 1 && byte == 0) {
        decoder->encoding = TEXT_UTF16_LE;
        return true;
    }
    if (byte == utf8_mark[place] && (place == 0 || decoder->previous == utf8_mark[place - 1]))
        return true;
    if (place > 0)
        decoder->seen = UTF8_MARK_SIZE;
    return false;
}

static int decode_utf16(struct text_decoder *decoder, uint8_t byte)
{
    decoder->mid_unit = !decoder->mid_unit;
    if (decoder->mid_unit)
        return TEXT_MORE;
    decoder->unit = (uint16_t)(decoder->encoding == TEXT_UTF16_LE ? byte << 8 | decoder->previous
                                                                  : decoder->previous << 8 | byte);
    if (decoder->unit == BYTE_ORDER_MARK)
        return TEXT_MORE;
    if (decoder->unit == PADDING_UNIT)
        return END_OF_TEXT;
    return decoder->unit > LAST_ASCII ? TEXT_FOREIGN : decoder->unit;
}

static int decode_character(struct text_decoder *decoder, uint8_t byte)
{
    if (decoder->encoding == TEXT_BYTES && decoder->seen < UTF8_MARK_SIZE &&
        detect_encoding(decoder, byte))
        return TEXT_MORE;
    return decoder->encoding == TEXT_BYTES ? byte : decode_utf16(decoder, byte);
}

int text_decode(struct text_decoder *decoder, uint8_t byte)
{
    if (decoder->ended)
        return TEXT_END;
    int character = decode_character(decoder, byte);
    bool after_return = decoder->after_return;

    decoder->previous = byte;
    if (character == TEXT_MORE)
        return TEXT_MORE;
    decoder->after_return = character == '\r';
    decoder->ended = character == END_OF_TEXT;
    if (decoder->ended)
        return TEXT_END;
    if (character == '\n' && after_return)
        return TEXT_MORE;
    return character == '\r' ? '\n' : character;
}

size_t text_decode_utf8(struct text_decoder *decoder, uint8_t byte, char out[TEXT_UTF8_MOST])
{
    int character = text_decode(decoder, byte);
    unsigned unit = decoder->unit;
    size_t length = 0;

    if (character < 0)
        return 0;
    if (character != TEXT_FOREIGN || decoder->encoding == TEXT_BYTES) {
        *out = (char)character;
        return 1;
    }
    if (unit >= 0x800) {
        out[length++] = (char)(0xe0 | unit >> 12);
        out[length++] = (char)(0x80 | (unit >> 6 & 0x3f));
    } else {
        out[length++] = (char)(0xc0 | unit >> 6);
    }
    out[length++] = (char)(0x80 | (unit & 0x3f));
    return length;
}
