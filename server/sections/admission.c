#include "server/settings.h"

#include <string.h>

#define SEPARATORS ", \t"
#define DEFAULT_EXEMPT "127.0.0.1, ::1"

enum {
    DEFAULT_CALLERS_PER_ADDRESS = 8,
    DEFAULT_CALLS_PER_MINUTE = 30,
    DEFAULT_BAN_FAILURES = 10,
    DEFAULT_BAN_SECONDS = 900,
};

static bool add_networks(struct cidr_list *list, const char *text)
{
    char words[CONFIG_TEXT_SIZE], *rest = words;

    snprintf(words, sizeof words, "%s", text);
    for (char *word; (word = strtok_r(rest, SEPARATORS, &rest)); list->count++)
        if (list->count == CIDR_LIST_MOST || !cidr_parse(&list->items[list->count], word))
            return false;
    return true;
}

static bool parse_networks(void *value, const char *text)
{
    struct networks *networks = value;

    if (!networks->given)
        *networks = (struct networks){.given = true};
    return add_networks(&networks->list, text);
}

static void print_networks(const void *value, FILE *file)
{
    const struct cidr_list *list = &((const struct networks *)value)->list;
    char text[CIDR_TEXT_SIZE];

    for (size_t i = 0; i < list->count; i++)
        fprintf(file, "%s%s", i > 0 ? ", " : "", cidr_format(&list->items[i], text));
}

const struct value_type value_networks = {
    "up to 64 IP addresses or networks in all, such as 192.0.2.7, 10.0.0.0/8, 2001:db8::/32",
    parse_networks, print_networks};

#define FIELD(name) offsetof(struct admission_config, name)

static const struct setting admission_settings[] = {
    {"allow", &value_networks, FIELD(access.allow),
     "If it names any addresses or networks, such as 10.0.0.0/8, only those may call.\n"
     "A list may go on in further lines that begin the same way."},
    {"deny", &value_networks, FIELD(access.deny), "These may not call, even if they are allowed."},
    {"exempt", &value_networks, FIELD(exempt), "The settings below do not hold for these."},
    {"callers_per_address", &value_count, FIELD(callers_per_address),
     "The most callers at once from one address. 0 is no limit."},
    {"calls_per_minute", &value_count, FIELD(calls_per_minute),
     "How often one address may call. 0 is no limit."},
    {"ban_failures", &value_count, FIELD(ban_failures),
     "So many wrong passwords within ban_seconds get an address banned. 0 bans nobody."},
    {"ban_seconds", &value_count, FIELD(ban_seconds), "How long such a ban lasts."},
    {0},
};

static void *find_admission(struct config *config, const char *name)
{
    return name[0] ? NULL : &config->admission;
}

const struct section admission_section = {
    .kind = "admission",
    .example = "",
    .naming = "takes no name",
    .help = "Who may call, on any listener. An IPv6 /64 counts as one address.",
    .settings = admission_settings,
    .find = find_admission,
};

void admission_defaults(struct admission_config *config)
{
    *config = (struct admission_config){
        .callers_per_address = DEFAULT_CALLERS_PER_ADDRESS,
        .calls_per_minute = DEFAULT_CALLS_PER_MINUTE,
        .ban_failures = DEFAULT_BAN_FAILURES,
        .ban_seconds = DEFAULT_BAN_SECONDS,
    };
    add_networks(&config->exempt.list, DEFAULT_EXEMPT);
}
