#include "admin/turboctl/output.h"

#include "storage/base/report.h"

#include <string.h>
#include <time.h>

enum {
    GAP = 2,
    JSON_DIGITS = 15,
    MINUTE = 60,
    HOUR = 60 * MINUTE,
    DAY = 24 * HOUR,
};

void output_json(const json_t *value)
{
    json_dumpf(value, stdout, JSON_ENSURE_ASCII | JSON_REAL_PRECISION(JSON_DIGITS));
    putchar('\n');
}

static void format_duration(char cell[CELL_SIZE], const json_t *value)
{
    long seconds = (long)json_number_value(value);

    if (seconds >= DAY)
        snprintf(cell, CELL_SIZE, "%ldd%02ldh", seconds / DAY, seconds % DAY / HOUR);
    else if (seconds >= HOUR)
        snprintf(cell, CELL_SIZE, "%ldh%02ldm", seconds / HOUR, seconds % HOUR / MINUTE);
    else if (seconds >= MINUTE)
        snprintf(cell, CELL_SIZE, "%ldm%02lds", seconds / MINUTE, seconds % MINUTE);
    else
        snprintf(cell, CELL_SIZE, "%.*fs", json_is_real(value) ? 2 : 0, json_number_value(value));
}

static void format_time(char cell[CELL_SIZE], const json_t *value)
{
    time_t time = (time_t)json_integer_value(value);
    struct tm parts = {0};

    localtime_r(&time, &parts);
    strftime(cell, CELL_SIZE, "%Y-%m-%d %H:%M:%S", &parts);
}

const char *output_cell(char cell[CELL_SIZE], const struct column *column, const json_t *row)
{
    const json_t *value = json_object_get(row, column->key);

    if (!row)
        return column->heading;
    if (json_is_boolean(value))
        return json_is_true(value) ? "yes" : "no";
    if (json_string_length(value) > 0)
        snprintf(cell, CELL_SIZE, "%s", json_string_value(value));
    else if (!json_is_number(value))
        return "-";
    else if (column->kind == COLUMN_TIME)
        format_time(cell, value);
    else if (column->kind == COLUMN_DURATION)
        format_duration(cell, value);
    else
        snprintf(cell, CELL_SIZE, "%lld", json_integer_value(value));
    make_printable(cell);
    return cell;
}

static int wider(int width, const char *text)
{
    int length = (int)strlen(text);

    return length > width ? length : width;
}

static void print_row(const struct column *columns, const int *widths, const json_t *row)
{
    char cell[CELL_SIZE];

    for (size_t i = 0; columns[i].key; i++) {
        const char *text = output_cell(cell, &columns[i], row);

        if (columns[i + 1].key)
            printf("%-*s%*s", widths ? widths[i] : 0, text, GAP, "");
        else
            puts(text);
    }
}

void output_line(const struct column *columns, const json_t *row)
{
    print_row(columns, NULL, row);
}

void output_record(const struct column *columns, const json_t *row)
{
    char cell[CELL_SIZE];
    int width = 0;

    for (const struct column *column = columns; column->key; column++)
        width = wider(width, column->heading);
    for (const struct column *column = columns; column->key; column++)
        printf("%-*s%s\n", width + GAP, column->heading, output_cell(cell, column, row));
}

void output_table(const struct column *columns, const json_t *rows, struct table_widths *widths)
{
    char cell[CELL_SIZE];
    bool is_first = widths->of[0] == 0;
    const json_t *row;
    size_t index;

    for (size_t i = 0; columns[i].key; i++) {
        widths->of[i] = wider(widths->of[i], columns[i].heading);
        json_array_foreach (rows, index, row)
            widths->of[i] = wider(widths->of[i], output_cell(cell, &columns[i], row));
    }
    if (is_first)
        print_row(columns, widths->of, NULL);
    json_array_foreach (rows, index, row)
        print_row(columns, widths->of, row);
}

void output_remark(const char *format, ...)
{
    va_list values;

    fflush(stdout);
    fputs("turboctl: ", stderr);
    va_start(values, format);
    vfprintf(stderr, format, values);
    va_end(values);
    fputc('\n', stderr);
}
