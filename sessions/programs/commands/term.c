/* TERM: shows or changes how the caller's terminal is served. */
#include <string.h>

#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/scan.h"
#include "sessions/programs/lib/service.h"

enum {
    SETTING_COUNT = 3,
    SETTING_SIZE = 16,
};

/* The service's record: the emulation, the character set and the keys. */
struct settings {
    char names[RECORD_SIZE / SETTING_SIZE][SETTING_SIZE];
};

static struct settings settings, before;

/* Returns the service's status. With a length of 0 it only reads the settings. */
static uint8_t set(uint8_t setting, const char *name, size_t length)
{
    memset(&settings, 0, sizeof settings);
    memcpy(settings.names[setting], name, length);
    return service_call(SERVICE_TERMINAL, &settings, NULL);
}

/* The name itself tells which setting is meant. */
static bool apply(const char *name, size_t length)
{
    bool known = false;

    for (unsigned setting = 0; length < SETTING_SIZE && setting < SETTING_COUNT; setting++)
        known |= set(setting, name, length) == SERVICE_DONE;
    return known;
}

int main(void)
{
    if (service_call(SERVICE_TERMINAL, &before, NULL) != SERVICE_DONE)
        fatal("This console is not a terminal");
    for (const char *word = skip_spaces(base_page.tail); *word;) {
        size_t length = strcspn(word, " \t");

        if (!apply(word, length)) {
            service_call(SERVICE_TERMINAL, &before, NULL);
            fatal("Usage: TERM [emulation] [characters] [keys]; HELP TERM lists the names");
        }
        word = skip_spaces(word + length);
    }
    set(0, "", 0);
    print("Emulation: %s\nCharacters: %s\nKeys: %s\n", settings.names[0], settings.names[1],
          settings.names[2]);
    return 0;
}
