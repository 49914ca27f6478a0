/* The date and the time of day, in TRSDOS's forms. */
#include "kernel/clock.h"
#include "kernel/trsdos/svc.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

enum {
    DAY_SECONDS = 24 * 60 * 60,
    YEAR_ZERO = 1900,
};

enum date_function {
    DATE_GET,
    DATE_SET_DATE,
    DATE_SET_TIME,
};

/* Scripsit looks the month up, and knows it only in this case. */
void calendar_text(const struct process *process, char text[CALENDAR_SIZE])
{
    static const char days[] = "MonTueWedThuFriSatSun";
    static const char months[] = "JanFebMarAprMayJunJulAugSepOctNovDec";
    struct guest_time now = clock_get(process);
    struct tm date;
    char whole[4 * CALENDAR_SIZE];

    gmtime_r(&(time_t){(time_t)now.day * DAY_SECONDS}, &date);
    int weekday = (date.tm_wday + 6) % 7;
    snprintf(whole, sizeof whole, "%.3s%.3s%02d%04d%03d%02u.%02u.%02u%02d%d", days + 3 * weekday,
             months + 3 * date.tm_mon, date.tm_mday, date.tm_year + YEAR_ZERO, date.tm_yday + 1,
             now.hour, now.minute, now.second, date.tm_mon + 1, weekday);
    memcpy(text, whole, CALENDAR_SIZE - 1);
    text[CALENDAR_SIZE - 1] = '\0';
}

/* Reads three numbers, laid out as `form` has them with a 9 for each digit. */
static bool read_numbers(const char *text, const char *form, int numbers[3])
{
    for (; *form; form++, text++) {
        if (*form == '9' ? !isdigit((unsigned char)*text) : *text != *form)
            return false;
        if (*form == '9')
            *numbers = *numbers * 10 + *text - '0';
        else
            numbers++;
    }
    return true;
}

enum trs_error calendar_set_date(struct process *process, const char *text)
{
    struct guest_time time = clock_get(process);
    int given[3] = {0};

    if (!read_numbers(text, "99/99/9999", given))
        return TRS_BAD_PARAMETER;
    struct tm date = {.tm_mon = given[0] - 1, .tm_mday = given[1], .tm_year = given[2] - YEAR_ZERO};
    time.day = timegm(&date) / DAY_SECONDS;
    bool real = date.tm_mon == given[0] - 1 && date.tm_mday == given[1];
    return real && clock_set(process, time) ? TRS_OK : TRS_BAD_PARAMETER;
}

enum trs_error calendar_set_time(struct process *process, const char *text)
{
    int given[3] = {0};

    if (!read_numbers(text, "99.99.99", given))
        return TRS_BAD_PARAMETER;
    struct guest_time time = {clock_get(process).day, given[0], given[1], given[2]};
    return clock_set(process, time) ? TRS_OK : TRS_BAD_PARAMETER;
}

enum trs_error svc_date(struct trsdos *machine)
{
    const struct z80 *cpu = &machine->cpu;
    char text[FILESPEC_SIZE];

    switch (high_byte(cpu->bc)) {
    case DATE_GET:
        calendar_text(machine->process, text);
        segment_write(cpu->memory, cpu->hl, text, CALENDAR_SIZE - 1);
        return TRS_OK;
    case DATE_SET_DATE:
        return calendar_set_date(machine->process, svc_text(machine, cpu->hl, text));
    case DATE_SET_TIME:
        return calendar_set_time(machine->process, svc_text(machine, cpu->hl, text));
    default:
        return TRS_BAD_PARAMETER;
    }
}
