#include "server/value.h"

#include "server/config.h"
#include "storage/base/alloc.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    MOST_COUNT = 1000000000,
    MOST_FEW = 16,
    CONTROL_OFFSET = '@',
};

static bool parse_up_to(unsigned *value, const char *text, unsigned long most)
{
    char *end;
    unsigned long number = strtoul(text, &end, 10);

    *value = (unsigned)number;
    return isdigit((unsigned char)text[0]) && *end == '\0' && number <= most;
}

static bool parse_count(void *value, const char *text)
{
    return parse_up_to(value, text, MOST_COUNT);
}

static bool parse_few(void *value, const char *text)
{
    return parse_up_to(value, text, MOST_FEW);
}

static bool parse_port(void *value, const char *text)
{
    return parse_up_to(value, text, UINT16_MAX);
}

static void print_number(const void *value, FILE *file)
{
    fprintf(file, "%u", *(const unsigned *)value);
}

const struct value_type value_count = {"a whole number from 0 to 1000000000, in digits alone",
                                       parse_count, print_number};
const struct value_type value_few = {"a whole number from 0 to 16", parse_few, print_number};
const struct value_type value_port = {"a whole number from 0 to 65535", parse_port, print_number};

static bool parse_switch(void *value, const char *text)
{
    static const char *const words[] = {"no", "yes", "off", "on", "false", "true", "0", "1"};

    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (strcasecmp(text, words[i]) == 0) {
            *(bool *)value = i % 2;
            return true;
        }
    }
    return false;
}

static void print_switch(const void *value, FILE *file)
{
    fputs(*(const bool *)value ? "yes" : "no", file);
}

const struct value_type value_switch = {"yes or no", parse_switch, print_switch};

/* Digits alone, such as 80, could be meant as decimal, so they need the H or the 0x. */
static bool parse_flags(void *value, const char *text)
{
    char *end;
    unsigned long flags = strtoul(text, &end, 16);

    *(uint8_t *)value = (uint8_t)flags;
    return isxdigit((unsigned char)text[0]) && flags <= UINT8_MAX &&
           (*end == '\0' || strcasecmp(end, "H") == 0) &&
           (flags == 0 || text[strspn(text, "0123456789")] != '\0');
}

static void print_flags(const void *value, FILE *file)
{
    fprintf(file, "%02XH", *(const uint8_t *)value);
}

const struct value_type value_flags = {"a byte in hexadecimal, such as D8H or 0xD8", parse_flags,
                                       print_flags};

static bool parse_key(void *value, const char *text)
{
    static const char *const prefixes[] = {"^", "CTRL-", "CTRL+"};
    uint8_t *key = value;

    for (size_t i = 0; i < COUNT_OF(prefixes); i++) {
        size_t length = strlen(prefixes[i]);

        if (strncasecmp(text, prefixes[i], length) == 0 && strlen(text) == length + 1) {
            *key = (uint8_t)(toupper((unsigned char)text[length]) - CONTROL_OFFSET);
            return *key > 0 && *key < ' ' && *key != '\r' && *key != '\n';
        }
    }
    *key = 0;
    return strcasecmp(text, "none") == 0 || strcmp(text, "0") == 0;
}

static void print_key(const void *value, FILE *file)
{
    uint8_t key = *(const uint8_t *)value;

    if (key)
        fprintf(file, "^%c", key + CONTROL_OFFSET);
    else
        fputs("none", file);
}

const struct value_type value_key = {"a control key other than Enter, such as ^S, or none",
                                     parse_key, print_key};

static bool parse_address(void *value, const char *text)
{
    return address_parse_host(value, text);
}

static void print_address(const void *value, FILE *file)
{
    char text[ADDRESS_HOST_SIZE];

    fputs(address_format_host(value, text), file);
}

const struct value_type value_address = {
    "an IP address without a port, such as 127.0.0.1, 0.0.0.0 or ::", parse_address, print_address};

static bool parse_text(void *value, const char *text)
{
    return snprintf(value, CONFIG_TEXT_SIZE, "%s", text) < CONFIG_TEXT_SIZE;
}

static void print_text(const void *value, FILE *file)
{
    fputs(value, file);
}

const struct value_type value_text = {"shorter", parse_text, print_text};
