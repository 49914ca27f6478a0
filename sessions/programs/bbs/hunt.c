/* HUNT: an example door. All who are in it dig in one field, and see each other's holes. */
#include <string.h>

#include "sessions/programs/bbs/door.h"
#include "sessions/programs/bbs/shared.h"
#include "sessions/programs/lib/console.h"

enum {
    COLUMNS = 16, /* A to P. */
    ROWS = 9,
    FARTHEST = 5, /* A hole tells no more than that the chest is at least this far. */
    LOOK_TICKS = TICKS_PER_SECOND / 4,
    FIELD_RECORDS = 2,
};

static struct {
    uint16_t moves; /* 0 in a new file. */
    uint8_t chest_row, chest_column;
    char holes[ROWS][COLUMNS];
    char news[108];
} field;

_Static_assert(sizeof field == FIELD_RECORDS * RECORD_SIZE, "the field fills its records");

static struct file file;
static struct node caller;

static void bury_chest(void)
{
    struct registers clock = {0, 0, 0};

    turbodos_call(T_GET_CLOCK, &clock);
    uint16_t place = (clock.bc + field.moves) % (ROWS * COLUMNS);
    field.chest_row = place / COLUMNS;
    field.chest_column = place % COLUMNS;
    memset(field.holes, 0, sizeof field.holes);
}

static uint8_t apart(uint8_t a, uint8_t b)
{
    return a > b ? a - b : b - a;
}

/* Read, change and write under one lock, so that only one of two diggers gets the chest. */
static void dig(uint8_t row, uint8_t column)
{
    shared_lock(&file, 0);
    if (!shared_read(&file, 0, &field, FIELD_RECORDS))
        bury_chest();
    uint8_t steps = apart(row, field.chest_row) + apart(column, field.chest_column);
    field.holes[row][column] = steps < FARTHEST ? '0' + steps : 'o';
    field.moves++;
    format_text(field.news, sizeof field.news, "%s dug at %c%u%s", caller.name, 'A' + column,
                row + 1, steps ? "." : " and FOUND THE CHEST! Another has been buried.");
    if (!steps)
        bury_chest();
    shared_write(&file, 0, &field, FIELD_RECORDS);
    shared_unlock(&file, 0);
}

static void draw(char column)
{
    print(caller.ansi ? "\033[H\033[J\033[1;33m%s\033[0m\n" : "\n\n%s\n", "TREASURE HUNT");
    print("A digit is the number of steps to the chest; o is cold.\n\n   ");
    for (uint8_t x = 0; x < COLUMNS; x++)
        print(" %c", 'A' + x);
    for (uint8_t y = 0; y < ROWS; y++) {
        print("\n  %u", y + 1);
        for (uint8_t x = 0; x < COLUMNS; x++) {
            char hole = field.holes[y][x];
            bool warm = caller.ansi && hole && hole != 'o';

            print(warm ? " \033[1;31m%c\033[0m" : " %c", hole ? hole : '.');
        }
    }
    print("\n\n%s\nWhere do you dig, %s (such as C4; Q leaves)? %c", field.news, caller.name,
          column);
}

int main(void)
{
    char column = '\0';

    if (!door_caller(&caller) || !shared_open(&file, "HUNT    DAT"))
        fatal("HUNT is a door: run it from the board");
    for (uint16_t drawn = UINT16_MAX;;) {
        shared_read(&file, 0, &field, FIELD_RECORDS);
        if (field.moves != drawn)
            draw(column);
        drawn = field.moves;

        int key = door_key(LOOK_TICKS);
        if (key >= 'a')
            key -= 'a' - 'A';
        if (key == 'Q')
            return 0;
        if (key >= 'A' && key < 'A' + COLUMNS) {
            print(column ? "\b%c" : "%c", key);
            column = key;
        } else if (column && key >= '1' && key < '1' + ROWS) {
            dig(key - '1', column - 'A');
            column = '\0';
        }
    }
}
