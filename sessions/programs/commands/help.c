/* HELP: lists the commands, or shows the page of one. */
#include <string.h>

#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/listing.h"
#include "sessions/programs/lib/scan.h"

/* Made from docs/commands.md by help_text.awk. A page with no topic ends it. */
extern const struct page {
    const char *topic;
    const char *summary;
    const char *text;
} help_pages[];

int main(void)
{
    const char *topic = skip_spaces(base_page.tail);
    size_t length = strcspn(topic, " .");

    listing_in_pages('\0');
    for (const struct page *page = help_pages; page->topic; page++) {
        if (!*topic) {
            listing_print("%-9s %s\n", page->topic, page->summary);
        } else if (strlen(page->topic) == length && memcmp(page->topic, topic, length) == 0) {
            listing_print("%s\n%s", page->summary, page->text);
            return 0;
        }
    }
    if (*topic)
        fatal("No help on %s: HELP alone lists the topics", topic);
    listing_print("For more, type HELP and one of these words.\n");
    return 0;
}
