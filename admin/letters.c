#include "admin/letters.h"

#include "storage/print_store.h"

#include <ctype.h>
#include <string.h>

_Static_assert((int)PRINTER_COUNT == DRIVE_COUNT && (int)PRINT_QUEUE_COUNT == DRIVE_COUNT,
               "drives, printers and queues have the same letters");

int letter_number(const char *text)
{
    int number = toupper((unsigned char)text[0]) - 'A';

    if (number < 0 || number >= DRIVE_COUNT || (text[1] && strcmp(text + 1, ":") != 0))
        return -1;
    return number;
}

int letter_argument(struct request *request, const char *name)
{
    const char *text = request_text(request, name, "");
    int number = letter_number(text);

    if (number < 0)
        request_end(request, OUTCOME_BAD_USAGE, "a %s is a letter from A to P, not \"%s\"", name,
                    text);
    return number;
}

json_t *letter_value(int number)
{
    return number < 0 ? json_null() : json_sprintf("%c", 'A' + number);
}
