#include "sessions/programs/lib/clock.h"

#include "sessions/programs/lib/calls.h"
#include "sessions/programs/lib/format.h"

enum {
    FEBRUARY = 1,
    BASE_DAY = 17530, /* The system's day 0, 31 December 1947, counted from 1 January 1900. */
};

const char month_names[MONTH_COUNT][4] = {"Jan", "Feb", "Mar", "Apr", "May", "Jun",
                                          "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};

uint8_t days_in_month(uint16_t year, uint8_t month)
{
    static const uint8_t days[MONTH_COUNT] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};

    return days[month] + (month == FEBRUARY && year % 4 == 0 && year != YEAR_FIRST);
}

static void next_month(struct moment *moment)
{
    if (++moment->month == MONTH_COUNT) {
        moment->month = 0;
        moment->year++;
    }
}

void clock_read(struct moment *moment)
{
    struct registers registers = {0, 0, 0};

    turbodos_call(T_GET_CLOCK, &registers);
    moment->hour = HIGH(registers.de);
    moment->minute = LOW(registers.de);
    moment->second = HIGH(registers.bc);
    moment->year = YEAR_FIRST;
    moment->month = 0;
    for (uint16_t days = registers.hl + BASE_DAY;; next_month(moment)) {
        uint8_t length = days_in_month(moment->year, moment->month);

        if (days < length) {
            moment->day = days + 1;
            return;
        }
        days -= length;
    }
}

void clock_write(const struct moment *moment)
{
    struct registers registers = {PAIR(moment->second, 0), PAIR(moment->hour, moment->minute), 0};
    struct moment past = {YEAR_FIRST, 0, 1, 0, 0, 0};
    uint16_t days = moment->day - 1;

    for (; past.year < moment->year || past.month < moment->month; next_month(&past))
        days += days_in_month(past.year, past.month);
    registers.hl = (uint16_t)(days - BASE_DAY);
    turbodos_call(T_SET_CLOCK, &registers);
}

const char *date_text(const struct moment *moment)
{
    static char text[sizeof "07 Dec 1941"];

    format_text(text, sizeof text, "%02u %s %u", moment->day, month_names[moment->month],
                moment->year);
    return text;
}

const char *time_text(const struct moment *moment)
{
    static char text[sizeof "16:15:00"];

    format_text(text, sizeof text, "%02u:%02u:%02u", moment->hour, moment->minute, moment->second);
    return text;
}
