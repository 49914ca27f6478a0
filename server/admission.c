#include "server/admission.h"

#include <sys/resource.h>

enum {
    OWN_DESCRIPTORS = 96, /* Listeners, the control socket's clients, the database, pipes. */
    DRIVE_DESCRIPTORS = 260,
    MOST_DESCRIPTORS = 1 << 20,
};

static size_t raise_descriptor_limit(void)
{
    struct rlimit limit = {0};

    getrlimit(RLIMIT_NOFILE, &limit);
    limit.rlim_cur = limit.rlim_max < MOST_DESCRIPTORS ? limit.rlim_max : MOST_DESCRIPTORS;
    setrlimit(RLIMIT_NOFILE, &limit);
    getrlimit(RLIMIT_NOFILE, &limit);
    return limit.rlim_cur;
}

void admission_configure(struct admission *admission, const struct config *config,
                         unsigned drive_count)
{
    size_t limit = raise_descriptor_limit();
    size_t reserve = OWN_DESCRIPTORS + (size_t)drive_count * DRIVE_DESCRIPTORS;
    size_t room = reserve < limit / 2 ? limit - reserve : limit / 2;

    if (config->max_callers > room)
        report(admission->reporter,
               "max_callers is %u, but the descriptor limit of %zu leaves room for %zu; raise it "
               "with ulimit -n or LimitNOFILE",
               config->max_callers, limit, room);
    admission->max_callers =
        config->max_callers > 0 && config->max_callers < room ? config->max_callers : room;
}

const char *admission_refusal(struct admission *admission)
{
    bool full = sessions_count(admission->sessions) >= admission->max_callers;

    if (full && !admission->full)
        report(admission->reporter, "turning callers away: all %zu lines are busy (max_callers)",
               admission->max_callers);
    admission->full = full;
    return full ? "All lines are busy. Please call again later." : NULL;
}
