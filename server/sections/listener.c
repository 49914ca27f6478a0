#include "server/settings.h"

#include <string.h>
#include <strings.h>

#define DEFAULT_LISTENER "main"
#define DEFAULT_ADDRESS "127.0.0.1"

enum {
    DEFAULT_PORT = 2323
};

static const struct setting listener_settings[] = {
    {"address", &value_address, offsetof(struct listener_config, address),
     "127.0.0.1 or ::1 takes calls from this host alone; 0.0.0.0 from all of IPv4, and :: from\n"
     "all of IPv6. Telnet is not encrypted."},
    {"port", &value_port, offsetof(struct listener_config, port), "0 picks a free one."},
    {0},
};

static void *find_listener(struct config *config, const char *name)
{
    for (size_t i = 0; i < config->listener_count; i++)
        if (strcasecmp(config->listeners[i].name, name) == 0)
            return &config->listeners[i];
    if (!name[0] || strlen(name) >= CONFIG_NAME_SIZE || config->listener_count == MAX_LISTENERS)
        return NULL;

    struct listener_config *listener = &config->listeners[config->listener_count++];

    *listener = (struct listener_config){.port = DEFAULT_PORT};
    snprintf(listener->name, sizeof listener->name, "%s", name);
    address_parse_host(&listener->address, DEFAULT_ADDRESS);
    return listener;
}

const struct section listener_section = {
    .kind = "listener",
    .example = DEFAULT_LISTENER,
    .naming = "needs a name of up to 31 characters, and there may be 16 of them",
    .help = "Where callers telnet to. Add a section with another name for each further address.",
    .settings = listener_settings,
    .find = find_listener,
};

void settings_finish(struct config *config)
{
    if (config->listener_count == 0)
        find_listener(config, DEFAULT_LISTENER);
}

void config_listen_only(struct config *config, const union address *address)
{
    config->listener_count = 0;
    settings_finish(config);
    config->listeners[0].address = *address;
    config->listeners[0].port = address_port(address);
}
