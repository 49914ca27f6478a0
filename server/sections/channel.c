#include "server/settings.h"

#include <ctype.h>
#include <stdlib.h>

static bool parse_far_end(void *value, const char *text)
{
    union address address;

    return value_text.parse(value, text) &&
           (!text[0] || text[0] == '/' ||
            (address_parse(&address, text) && address_port(&address)));
}

static void print_far_end(const void *value, FILE *file)
{
    value_text.print(value, file);
}

static const struct value_type value_far_end = {
    "a numeric address with its port, such as 192.0.2.7:23 or [::1]:23, or a serial device, such "
    "as /dev/ttyUSB0",
    parse_far_end, print_far_end};

static const struct setting channel_settings[] = {
    {"connect", &value_far_end, offsetof(struct channel_config, connect),
     "A TCP address, such as 192.0.2.7:23, or a serial device, such as /dev/ttyUSB0."},
    {"everybody", &value_switch, offsetof(struct channel_config, everybody),
     "Whether ordinary accounts may use it too."},
    {0},
};

static void *find_channel(struct config *config, const char *name)
{
    char *end;
    unsigned long number = strtoul(name, &end, 10);

    if (!isdigit((unsigned char)name[0]) || *end || number == 0 || number >= COMM_CHANNEL_COUNT)
        return NULL;
    return &config->channels[number];
}

const struct section channel_section = {
    .kind = "channel",
    .example = "1",
    .naming = "needs a number from 1 to 15; channel 0 is the caller's own line",
    .help = "Where a comm channel (T-functions 34 to 40) leads.",
    .settings = channel_settings,
    .optional = true,
    .find = find_channel,
};
