#include "sessions/programs/bbs/store.h"

#include "sessions/programs/lib/clock.h"
#include "sessions/programs/lib/console.h"

enum {
    DAY_OF_1948 = 1, /* Its first. It was a leap year, as each fourth is until 2100. */
    DAYS_IN_4_YEARS = 1461,
};

static _Noreturn void give_up(const char *verb)
{
    turbodos(T_RESET, 0); /* Locks go before anything is said. */
    fatal("\nThe board cannot %s its files; its disk may be full. Please call again later.", verb);
}

void store_open(struct file *file, const char *padded_name)
{
    if (!shared_open(file, padded_name))
        give_up("open");
}

void store_open_numbered(struct file *file, char letter, uint16_t number)
{
    char name[FILE_NAME_LENGTH + 1];

    format_text(name, sizeof name, "%c%05u  BBS", letter, number);
    store_open(file, name);
}

void store_write(struct file *file, uint32_t record, const void *buffer, uint8_t count)
{
    if (!shared_write(file, record, buffer, count))
        give_up("write");
}

void stamp_now(struct stamp *stamp)
{
    struct registers registers = {0, 0, 0};

    turbodos_call(T_GET_CLOCK, &registers);
    stamp->day = registers.hl;
    stamp->hour = HIGH(registers.de);
    stamp->minute = LOW(registers.de);
}

uint16_t today(void)
{
    struct stamp now;

    stamp_now(&now);
    return now.day;
}

const char *day_text(uint16_t day)
{
    static struct moment moment;
    uint16_t days = day - DAY_OF_1948;

    moment.year = 1948 + days / DAYS_IN_4_YEARS * 4;
    moment.month = 0;
    days %= DAYS_IN_4_YEARS;
    while (days >= days_in_month(moment.year, moment.month)) {
        days -= days_in_month(moment.year, moment.month);
        if (++moment.month == MONTH_COUNT) {
            moment.month = 0;
            moment.year++;
        }
    }
    moment.day = days + 1;
    return date_text(&moment);
}

const char *stamp_text(const struct stamp *stamp)
{
    static char text[sizeof "07 Dec 1941 16:15"];
    const char *date = day_text(stamp->day);

    format_text(text, sizeof text, "%s %02u:%02u", date, stamp->hour, stamp->minute);
    return text;
}
