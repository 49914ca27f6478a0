#include "kernel/clock.h"
#include "kernel/turbodos/functions.h"

enum packet_field {
    PACKET_DATE = 0,
    PACKET_HOUR = 2,
    PACKET_MINUTE = 3,
    PACKET_SECOND = 4,
    PACKET_SIZE = 5,
};

enum {
    FIRST_DAY = -17530 /* 1 January 1900. Days that would be earlier stand for those after 2037. */
};

static uint8_t from_bcd(uint8_t digits)
{
    return (digits >> 4) * 10 + (digits & 0xf);
}

void c_set_date_and_time(struct call *call)
{
    uint8_t packet[PACKET_SECOND];

    segment_read(call->segment, call->in.de, packet, sizeof packet);
    clock_set(call->process, (struct guest_time){
                                 .day = CPM_EPOCH + get16(packet + PACKET_DATE),
                                 .hour = from_bcd(packet[PACKET_HOUR]),
                                 .minute = from_bcd(packet[PACKET_MINUTE]),
                             });
}

/* Returns the seconds. */
static uint8_t give_packet(struct call *call, size_t size)
{
    struct guest_time now = clock_get(call->process);
    uint8_t packet[PACKET_SIZE] = {
        [PACKET_HOUR] = to_bcd(now.hour),
        [PACKET_MINUTE] = to_bcd(now.minute),
        [PACKET_SECOND] = to_bcd(now.second),
    };

    put16(packet + PACKET_DATE, now.day - CPM_EPOCH);
    segment_write(call->segment, call->in.de, packet, size);
    return packet[PACKET_SECOND];
}

void c_get_date_and_time(struct call *call)
{
    call_return(call, give_packet(call, PACKET_SECOND));
}

void c_get_date_and_time_with_seconds(struct call *call)
{
    give_packet(call, PACKET_SIZE);
}

void t_set_date_and_time(struct call *call)
{
    clock_set(call->process,
              (struct guest_time){
                  .day = TURBODOS_EPOCH + FIRST_DAY + (uint16_t)(call->in.hl - FIRST_DAY),
                  .hour = high_byte(call->in.de),
                  .minute = low_byte(call->in.de),
                  .second = high_byte(call->in.bc),
              });
}

/* The guide has the tick count in C on one page and in A on another, so it is in both. */
void t_get_date_and_time(struct call *call)
{
    struct guest_time now = clock_get(call->process);
    uint8_t ticks = clock_ticks();

    call->out = (struct registers){
        .a = ticks,
        .bc = word_of(now.second, ticks),
        .de = word_of(now.hour, now.minute),
        .hl = now.day - TURBODOS_EPOCH,
    };
}

void c_delay(struct call *call)
{
    clock_delay(call->process, call->in.de);
}

void c_dispatch(struct call *call)
{
    clock_delay(call->process, 0);
}
