#include "admin/transcript.h"

#include "storage/base/alloc.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum {
    ESCAPE = 0x1b,
    SEVEN_BITS = 0x7f,
    FIRST_FINAL = '@', /* Of an ANSI sequence. */
    WIDEST = 132,
    TAB_WIDTH = 8,
    DECIMAL = 10,
};

static void move_to(struct transcript *transcript, unsigned row, unsigned column, FILE *out)
{
    if (column > WIDEST)
        column = WIDEST;
    if (transcript->column > 0 && (row != transcript->row || column < transcript->column)) {
        fputs("\r\n", out);
        transcript->column = 0;
    }
    fprintf(out, "%*s", (int)(column - transcript->column), "");
    transcript->row = row;
    transcript->column = column;
}

static void take_text(struct transcript *transcript, int byte, FILE *out)
{
    if (byte == '\r')
        transcript->column = 0;
    else if (byte == '\n')
        transcript->row++;
    else if (byte == '\b')
        transcript->column -= transcript->column > 0;
    else if (byte == '\t')
        transcript->column += TAB_WIDTH - transcript->column % TAB_WIDTH;
    else if (isprint(byte))
        transcript->column++;
    else
        return;
    fputc(byte, out);
}

static void take_escape(struct transcript *transcript, int byte)
{
    transcript->numbers[0] = transcript->numbers[1] = transcript->at = 0;
    if (byte == '[')
        transcript->state = TRANSCRIPT_ANSI;
    else if (byte == '=' || byte == 'Y')
        transcript->state = TRANSCRIPT_ROW;
    else
        transcript->state = byte == 'G' ? TRANSCRIPT_ARGUMENT : TRANSCRIPT_TEXT;
}

static void take_ansi(struct transcript *transcript, int byte, FILE *out)
{
    unsigned *numbers = transcript->numbers;

    if (isdigit(byte) && transcript->at < COUNT_OF(transcript->numbers))
        numbers[transcript->at] = numbers[transcript->at] * DECIMAL + (unsigned)(byte - '0');
    else if (byte == ';')
        transcript->at++;
    else if (byte == 'H' || byte == 'f')
        move_to(transcript, numbers[0] - (numbers[0] > 0), numbers[1] - (numbers[1] > 0), out);
    else if (byte == 'C')
        move_to(transcript, transcript->row, transcript->column + numbers[0] + !numbers[0], out);
    if (byte >= FIRST_FINAL || byte < ' ')
        transcript->state = TRANSCRIPT_TEXT;
}

static void take(struct transcript *transcript, int byte, FILE *out)
{
    unsigned coordinate = byte > ' ' ? (unsigned)(byte - ' ') : 0;

    switch (transcript->state) {
    case TRANSCRIPT_TEXT:
        take_text(transcript, byte, out);
        break;
    case TRANSCRIPT_ESCAPE:
        take_escape(transcript, byte);
        break;
    case TRANSCRIPT_ROW:
        transcript->numbers[0] = coordinate;
        transcript->state = TRANSCRIPT_COLUMN;
        break;
    case TRANSCRIPT_COLUMN:
        move_to(transcript, transcript->numbers[0], coordinate, out);
        transcript->state = TRANSCRIPT_TEXT;
        break;
    case TRANSCRIPT_ARGUMENT:
        transcript->state = TRANSCRIPT_TEXT;
        break;
    case TRANSCRIPT_ANSI:
        take_ansi(transcript, byte, out);
        break;
    }
    if (byte == ESCAPE)
        transcript->state = TRANSCRIPT_ESCAPE;
}

char *transcript_of(struct transcript *transcript, const uint8_t *bytes, size_t count)
{
    char *text = NULL;
    size_t size;
    FILE *out = allocated(open_memstream(&text, &size));

    for (size_t i = 0; i < count; i++)
        take(transcript, bytes[i] & SEVEN_BITS, out);
    fclose(out);
    return allocated(text);
}
