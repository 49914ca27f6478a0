#include <string.h>

#include "sessions/programs/transfer/crc.h"
#include "sessions/programs/transfer/link.h"
#include "sessions/programs/transfer/zmodem.h"

enum {
    ZPAD = '*',
    ZDLE = CAN,
    ZBIN = 'A',
    ZHEX = 'B',
    ZBIN32 = 'C',
    ZRUB0 = 'l',
    ZRUB1 = 'm',
    DLE = 0x10,
    XON = 0x11,
    XOFF = 0x13,
    RUB_OUT = 0x7f,
    PARITY = 0x80,
    ESCAPE_BIT = 0x40,
    CONTROL_BITS = 0x60, /* None is set in a control character. */
    CANS_TO_CANCEL = 5,
    HEADER_SIZE = 5,
};

/* What decoding gives beside bytes and LINK_SILENT. */
enum {
    END_MARK = 0x100, /* Added to a packet's end. */
    NONSENSE = 0x200,
};

uint8_t z_abilities;
uint32_t z_value;
uint8_t z_packet[PACKET_MAX + 2];
uint16_t z_packet_size;

static const char hex_digits[] = "0123456789abcdef";
static uint8_t header[HEADER_SIZE];
static uint8_t check_in; /* That of the last header, which its packets share. */
static uint8_t cans;

#define check_out() (z_abilities & CANFC32 ? CHECK_CRC32 : CHECK_CRC16)

/* CR too, since not every telnet client leaves it alone. */
static void put_escaped(uint8_t byte)
{
    uint8_t low = byte & ~PARITY;

    if (!(byte & CONTROL_BITS) && (z_abilities & ESCCTL || byte == ZDLE || low == DLE ||
                                   low == XON || low == XOFF || low == '\r')) {
        link_put(ZDLE);
        byte ^= ESCAPE_BIT;
    }
    link_put(byte);
}

static void put_hex(uint8_t byte)
{
    link_put(hex_digits[byte >> 4]);
    link_put(hex_digits[byte & 0xf]);
}

static void put_all(void (*put)(uint8_t), const uint8_t *bytes, uint16_t count)
{
    while (count--)
        put(*bytes++);
}

static void put_header(uint8_t form, uint8_t type, uint32_t value)
{
    void (*put)(uint8_t) = form == ZHEX ? put_hex : put_escaped;
    uint8_t check = form == ZBIN32 ? CHECK_CRC32 : CHECK_CRC16;

    header[0] = type;
    memcpy(header + 1, &value, sizeof value);
    link_put(ZPAD);
    link_put(ZDLE);
    link_put(form);
    put_all(put, header, HEADER_SIZE);
    check_begin(check);
    check_add(header, HEADER_SIZE);
    put_all(put, check_end(), check);
}

void z_put_hex_header(uint8_t type, uint32_t value)
{
    link_put(ZPAD);
    put_header(ZHEX, type, value);
    link_put('\r');
    link_put('\n' | PARITY);
    if (type != ZACK && type != ZFIN)
        link_put(XON);
}

void z_put_header(uint8_t type, uint32_t value)
{
    put_header(check_out() == CHECK_CRC32 ? ZBIN32 : ZBIN, type, value);
}

void z_put_packet(const uint8_t *bytes, uint16_t count, uint8_t end)
{
    uint8_t check = check_out();

    put_all(put_escaped, bytes, count);
    link_put(ZDLE);
    link_put(end);
    check_begin(check);
    check_add(bytes, count);
    check_add(&end, 1);
    put_all(put_escaped, check_end(), check);
}

/* Passes over flow control, and watches for a cancel. */
static int get_byte(uint16_t wait)
{
    for (;;) {
        int byte = link_get(wait);
        uint8_t low = byte & ~PARITY;

        if (byte == LINK_SILENT)
            return byte;
        if (byte != CAN)
            cans = 0;
        else if (++cans == CANS_TO_CANCEL)
            give_up_cancelled();
        if (low != XON && low != XOFF)
            return byte;
    }
}

static int get_escaped(void)
{
    int byte = get_byte(usual_wait);

    if (byte != ZDLE)
        return byte;
    while ((byte = get_byte(usual_wait)) == ZDLE)
        continue;
    if (byte == LINK_SILENT)
        return byte;
    if (byte >= ZCRCE && byte <= ZCRCW)
        return END_MARK | byte;
    if (byte == ZRUB0 || byte == ZRUB1)
        return byte == ZRUB0 ? RUB_OUT : RUB_OUT | PARITY;
    return (byte & CONTROL_BITS) == ESCAPE_BIT ? byte ^ ESCAPE_BIT : NONSENSE;
}

static int get_hex(void)
{
    int value = 0;

    for (unsigned i = 0; i < 2; i++) {
        const char *digit =
            memchr(hex_digits, get_byte(usual_wait) & RUB_OUT, sizeof hex_digits - 1);
        if (!digit)
            return NONSENSE;
        value = value << 4 | (int)(digit - hex_digits);
    }
    return value;
}

static bool get_all(int (*get)(void), uint8_t *bytes, uint8_t count)
{
    for (; count; count--) {
        int byte = get();

        if (HIGH(byte))
            return false;
        *bytes++ = byte;
    }
    return true;
}

static bool check_agrees(int (*get)(void))
{
    static uint8_t sent[CHECK_CRC32];

    return get_all(get, sent, check_in) && memcmp(check_end(), sent, check_in) == 0;
}

static uint8_t get_rest_of_header(uint8_t form)
{
    int (*get)(void) = form == ZHEX ? get_hex : get_escaped;

    check_in = form == ZBIN32 ? CHECK_CRC32 : CHECK_CRC16;
    if (!get_all(get, header, HEADER_SIZE))
        return Z_DAMAGE;
    check_begin(check_in);
    check_add(header, HEADER_SIZE);
    if (!check_agrees(get))
        return Z_DAMAGE;
    if (form == ZHEX && (get_byte(short_wait) & RUB_OUT) == '\r')
        get_byte(short_wait);
    memcpy(&z_value, header + 1, sizeof z_value);
    if (header[0] == ZABORT || header[0] == ZFERR)
        give_up_cancelled();
    return header[0];
}

uint8_t z_get_header(uint16_t wait)
{
    uint8_t before = 0;
    uint8_t last = 0;

    for (;;) {
        int byte = get_byte(last == ZPAD || last == ZDLE ? usual_wait : wait);

        if (byte == LINK_SILENT)
            return Z_SILENCE;
        if (before == ZPAD && last == ZDLE && byte >= ZBIN && byte <= ZBIN32)
            return get_rest_of_header(byte);
        before = last;
        last = byte;
    }
}

uint8_t z_get_packet(void)
{
    static uint8_t *next;
    static uint8_t end;
    int byte;

    for (next = z_packet; !HIGH(byte = get_escaped()); *next++ = byte) {
        if (next == z_packet + PACKET_MAX)
            return Z_DAMAGE;
    }
    if (byte == LINK_SILENT)
        return Z_SILENCE;
    if (byte == NONSENSE)
        return Z_DAMAGE;
    end = byte;
    z_packet_size = next - z_packet;
    memset(next, 0, 2);
    check_begin(check_in);
    check_add(z_packet, z_packet_size);
    check_add(&end, 1);
    return check_agrees(get_escaped) ? end : Z_DAMAGE;
}
