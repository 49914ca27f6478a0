#include "storage/import/stream.h"

#include "storage/base/alloc.h"

#include <limits.h>

void stream_fail(struct stream *stream, const char *problem)
{
    if (!stream->problem)
        stream->problem = problem;
}

void stream_damaged(struct stream *stream)
{
    stream_fail(stream, "its packed data is damaged");
}

static unsigned next_bit(struct stream *stream, unsigned shift)
{
    if (stream->bit / CHAR_BIT < stream->input.size)
        return stream->input.bytes[stream->bit++ / CHAR_BIT] >> shift & 1;
    stream_fail(stream, "its packed data is truncated");
    return 0;
}

unsigned stream_bits(struct stream *stream, unsigned count)
{
    unsigned value = 0;

    while (count-- > 0)
        value = value << 1 | next_bit(stream, CHAR_BIT - 1 - stream->bit % CHAR_BIT);
    return value;
}

unsigned stream_low_bits(struct stream *stream, unsigned count)
{
    unsigned value = 0;

    for (unsigned i = 0; i < count; i++)
        value |= next_bit(stream, stream->bit % CHAR_BIT) << i;
    return value;
}

unsigned stream_byte(struct stream *stream)
{
    stream->bit += -stream->bit % CHAR_BIT;
    return stream_bits(stream, CHAR_BIT);
}

unsigned stream_word(struct stream *stream)
{
    unsigned low = stream_byte(stream);

    return stream_byte(stream) << CHAR_BIT | low;
}

void stream_put(struct stream *stream, uint8_t byte)
{
    if (stream->problem)
        return;
    if (stream->size == stream->capacity) {
        stream->capacity = 2 * stream->capacity + RECORD_SIZE;
        stream->bytes = reallocate(stream->bytes, stream->capacity, 1);
    }
    stream->bytes[stream->size++] = byte;
    if (stream->size > stream->most)
        stream_fail(stream, "it is too large");
}

void stream_copy(struct stream *stream, size_t distance, unsigned length, uint8_t filler)
{
    while (length-- > 0)
        stream_put(stream,
                   distance > stream->size ? filler : stream->bytes[stream->size - distance]);
}

void stream_put_runs(struct stream *stream, uint8_t byte)
{
    if (stream->after_mark) {
        stream->after_mark = false;
        if (byte == 0)
            stream_put(stream, RUN_MARK);
        for (unsigned i = 1; i < byte; i++)
            stream_put(stream, stream->repeated);
    } else if (byte == RUN_MARK) {
        stream->after_mark = true;
    } else {
        stream->repeated = byte;
        stream_put(stream, byte);
    }
}
