#include "admin/letters.h"

#include "storage/print_store.h"

#include <ctype.h>
#include <string.h>

int letter_argument(struct request *request, const char *name)
{
    const char *text = request_text(request, name, "");
    int number = toupper((unsigned char)text[0]) - 'A';

    if (number >= 0 && number < PRINT_QUEUE_COUNT && (!text[1] || strcmp(text + 1, ":") == 0))
        return number;
    request_end(request, OUTCOME_BAD_USAGE, "a %s is a letter from A to P, not \"%s\"", name, text);
    return -1;
}

json_t *letter_value(int number)
{
    return number < 0 ? json_null() : json_sprintf("%c", 'A' + number);
}
