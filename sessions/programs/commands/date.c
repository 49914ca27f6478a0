/* DATE: shows or sets the date and time. */
#include <ctype.h>
#include <string.h>

#include "sessions/programs/lib/clock.h"
#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/prompt.h"
#include "sessions/programs/lib/scan.h"

enum {
    CENTURY = 100,
    CP_M_EPOCH = 78
};

static const char *skip_separator(const char *text)
{
    return skip_spaces(*text == '-' ? text + 1 : text);
}

static bool scan_month(const char **text, uint8_t *month)
{
    const char *word = *text;

    for (unsigned i = 0; i < MONTH_COUNT; i++) {
        const char *name = month_names[i];

        if (word[0] == name[0] && tolower(word[1]) == name[1] && tolower(word[2]) == name[2]) {
            while (isalpha(**text))
                ++*text;
            *month = i;
            return true;
        }
    }
    return false;
}

static bool parse_date(const char *text, struct moment *moment)
{
    uint16_t day = 0;
    uint16_t year = 0;

    if (!scan_number(&text, 10, &day))
        return false;
    text = skip_separator(text);
    if (!scan_month(&text, &moment->month) ||
        !parse_number(skip_separator(text), 0, YEAR_LAST, &year))
        return false;
    if (year < CENTURY)
        year += year < CP_M_EPOCH ? YEAR_FIRST + CENTURY : YEAR_FIRST;
    moment->year = year;
    moment->day = day;
    return year >= YEAR_FIRST && day >= 1 && day <= days_in_month(year, moment->month);
}

static bool parse_time(const char *text, struct moment *moment)
{
    uint16_t hour = 0;
    uint16_t minute = 0;
    uint16_t second = 0;

    if (!scan_number(&text, 10, &hour) || *text++ != ':' || !scan_number(&text, 10, &minute))
        return false;
    if (*text && (*text != ':' || !parse_number(text + 1, 0, 59, &second)))
        return false;
    moment->hour = hour;
    moment->minute = minute;
    moment->second = second;
    return hour <= 23 && minute <= 59;
}

static void set_clock(void)
{
    static char date[ANSWER_MAX + 1];
    struct moment moment;

    format_text(date, sizeof date, "%s", ask("Date: "));
    const char *time = ask("Time: ");
    /* Read only now, so that what is left unchanged has not stood still meanwhile. */
    clock_read(&moment);
    if (*date && !parse_date(date, &moment))
        fatal("Invalid date %s: the form is 07 Dec 1941, from %u to %u", date, YEAR_FIRST,
              YEAR_LAST);
    if (*time && !parse_time(time, &moment))
        fatal("Invalid time %s: the form is 16:15:00", time);
    if (*date || *time)
        clock_write(&moment);
}

int main(void)
{
    const char *word = skip_spaces(base_page.tail);
    struct moment now;

    if (strncmp(word, "SET", 3) == 0 && !*skip_spaces(word + 3)) {
        set_clock();
        return 0;
    }
    if (*word)
        fatal("Usage: DATE [SET]");
    clock_read(&now);
    print("Date: %s\nTime: %s\n", date_text(&now), time_text(&now));
    return 0;
}
