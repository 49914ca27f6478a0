#include "server/settings.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define DEFAULT_LISTENER "main"
#define DEFAULT_ADDRESS "127.0.0.1"

enum {
    DEFAULT_PORT = 2323,
    SLOWEST_BAUD = 50,
    KILO = 1000,
    MEGA = KILO * KILO,
    SLOWEST_CLOCK = 100 * KILO,
    FASTEST_CLOCK = KILO * MEGA,
};

static bool parse_clock(void *value, const char *text)
{
    char *unit;
    double hertz = strtod(text, &unit);

    *(unsigned *)value = 0;
    if (strcasecmp(text, "full") == 0 || strcmp(text, "0") == 0)
        return true;
    unit += strspn(unit, " ");
    hertz *= strcasecmp(unit, "MHz") == 0 ? MEGA : strcasecmp(unit, "kHz") == 0 ? KILO : 0;
    if (!isdigit((unsigned char)text[0]) || !(hertz >= SLOWEST_CLOCK && hertz <= FASTEST_CLOCK))
        return false;
    *(unsigned *)value = (unsigned)hertz;
    return true;
}

static void print_clock(const void *value, FILE *file)
{
    unsigned hertz = *(const unsigned *)value;

    if (hertz)
        fprintf(file, "%g MHz", (double)hertz / MEGA);
    else
        fputs("full", file);
}

static const struct value_type value_clock = {
    "from 100 kHz to 1000 MHz with its unit, such as 4 MHz or 2.5 MHz, or full", parse_clock,
    print_clock};

static bool parse_baud(void *value, const char *text)
{
    unsigned *baud = value;

    return value_count.parse(baud, text) && (*baud == 0 || *baud >= SLOWEST_BAUD);
}

static void print_baud(const void *value, FILE *file)
{
    value_count.print(value, file);
}

static const struct value_type value_baud = {"0, or a rate of 50 or more in digits, such as 2400",
                                             parse_baud, print_baud};

/* This file is UTF-8 and a program's output is not, so other characters would come out wrong. */
static bool parse_banner(void *value, const char *text)
{
    for (const char *at = text; *at; at++)
        if (!isascii((unsigned char)*at))
            return false;
    return value_text.parse(value, text);
}

static void print_text(const void *value, FILE *file)
{
    value_text.print(value, file);
}

static const struct value_type value_banner = {"ASCII (a banner_file may hold CP437)", parse_banner,
                                               print_text};

static bool is_origin(const char *text, size_t length)
{
    size_t scheme = strlen(strncasecmp(text, "https", strlen("https")) == 0 ? "https" : "http");
    size_t host = scheme + strlen("://");

    return length > host && strncasecmp(text, "https", scheme) == 0 &&
           strncmp(text + scheme, "://", host - scheme) == 0 &&
           strcspn(text + host, "/*") >= length - host;
}

static bool parse_origins(void *value, const char *text)
{
    for (const char *at = text; *at; at += strspn(at, ORIGIN_SEPARATORS)) {
        size_t length = strcspn(at, ORIGIN_SEPARATORS);

        if (!is_origin(at, length))
            return false;
        at += length;
    }
    return value_text.parse(value, text);
}

static const struct value_type value_origins = {
    "addresses such as https://bbs.example.org or http://pi.lan:8080, with no path or final slash",
    parse_origins, print_text};

static const char *const protocol_names[] = {"telnet", "raw", "web", NULL};

static bool protocol_parse(const char *name, enum listener_protocol *protocol)
{
    for (*protocol = 0; protocol_names[*protocol]; ++*protocol)
        if (strcasecmp(name, protocol_names[*protocol]) == 0)
            return true;
    return false;
}

/* Defines value_KIND, for an enum that has KIND_parse() and KIND_names. */
#define CHOICE(kind, expected)                                                                     \
    static bool parse_##kind(void *value, const char *text)                                        \
    {                                                                                              \
        return kind##_parse(text, value);                                                          \
    }                                                                                              \
    static void print_##kind(const void *value, FILE *file)                                        \
    {                                                                                              \
        fputs(kind##_names[*(const unsigned *)value], file);                                       \
    }                                                                                              \
    static const struct value_type value_##kind = {expected, parse_##kind, print_##kind}

#define EMULATIONS "auto, ansi, adm3a, kaypro, televideo, vt52 or h19"
#define CHARACTER_SETS "auto, ascii, cp437 or utf8"

CHOICE(protocol, "telnet, raw or web");
CHOICE(emulation, EMULATIONS);
CHOICE(characters, CHARACTER_SETS);
CHOICE(keys, "wordstar or plain");

#define FIELD(name) offsetof(struct listener_config, name)

static const struct setting listener_settings[] = {
    {"address", &value_address, FIELD(address),
     "127.0.0.1 or ::1 takes calls from this host alone; 0.0.0.0 from all of IPv4, and :: from\n"
     "all of IPv6. Without a certificate, nothing is encrypted."},
    {"port", &value_port, FIELD(port), "0 picks a free one."},
    {"protocol", &value_protocol, FIELD(protocol),
     "telnet, raw for the bytes alone, or web for a terminal in a browser."},
    {"certificate", &value_text, FIELD(certificate),
     "A PEM file with a certificate and its chain. With one, the listener speaks TLS alone."},
    {"private_key", &value_text, FIELD(private_key), "Its key's PEM file, if that is another."},
    {"origins", &value_origins, FIELD(origins),
     "For web: the addresses that callers have for the page, such as https://bbs.example.org.\n"
     "Numeric ones, localhost and the certificate's names need not be listed."},
    {"xterm", &value_text, FIELD(xterm),
     "For web: the folder of the package @xterm/xterm, if it was not installed with turbod."},
    {"max_callers", &value_count, FIELD(max_callers),
     "The most callers at once on this listener. 0 is no limit of its own."},
    {"banner_file", &value_text, FIELD(banner_file),
     "A file to show before the log-on. A relative path starts from the data folder."},
    {"banner", &value_banner, FIELD(banner), "A line to show after that."},
    {"account", &value_text, FIELD(account),
     "Logs every caller on to this account, without its password. The line drops at the log-off."},
    {"captive", &value_text, FIELD(captive),
     "A command line that runs after the log-on, in place of the prompt. The line drops when it\n"
     "ends."},
    {"clock", &value_clock, FIELD(clock_hertz), "The Z80's speed, such as 4 MHz, or full."},
    {"bye5", &value_switch, FIELD(bye5), "Whether programs find BYE5's functions."},
    {"baud", &value_baud, FIELD(baud), "Slows the output to this rate. 0 does not slow it."},
    {"terminal", &value_emulation, FIELD(terminal.emulation),
     "The terminal that programs write for: " EMULATIONS "."},
    {"characters", &value_characters, FIELD(terminal.characters),
     "What callers' terminals show: " CHARACTER_SETS "."},
    {"keys", &value_keys, FIELD(terminal.keys),
     "wordstar turns arrow keys into WordStar's control keys; plain leaves them."},
    {"idle_seconds", &value_count, FIELD(idle_seconds),
     "The line drops, after a warning, when so long has passed without a key or a transfer.\n"
     "0 is no limit."},
    {"allow", &value_networks, FIELD(access.allow), "As in [admission], for this listener alone."},
    {"deny", &value_networks, FIELD(access.deny), "The same."},
    {"proxies", &value_networks, FIELD(proxies),
     "If it names any addresses or networks, only those may connect, and each connection must\n"
     "begin with a PROXY protocol header (version 1 or 2) that says who is calling."},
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
    .help = "Where callers connect. Add a section with another name for each further address.",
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
    config->listeners[0].from_flag = true;
}
