#include "server/admission.h"

#include "kernel/timer.h"
#include "server/origins.h"
#include "server/rate.h"
#include "storage/base/alloc.h"

#include <stdlib.h>
#include <strings.h>
#include <sys/resource.h>
#include <time.h>

#define DENIED "Calls from your address are not accepted."
#define BANNED "Too many wrong passwords have come from your address. Please call again later."
#define TOO_MANY "Too many lines are in use from your address. Please close one and call again."
#define TOO_OFTEN "Your address has called too often. Please wait a minute and call again."
#define BUSY "All lines are busy. Please call again later."

enum {
    /* Listeners, the lobby, proxies, channels, the control socket's clients, the database. */
    OWN_DESCRIPTORS = 256,
    DRIVE_DESCRIPTORS = 260,
    MOST_DESCRIPTORS = 1 << 20,
    CANDIDATES = 64, /* How many strangers are compared, to choose one who gives way. */
    REPORTS_PER_MINUTE = 10,
};

enum standing {
    STRANGER, /* Not logged on. */
    MEMBER,
    LEAVING, /* Its line counts as free. */
    STANDING_COUNT,
};

/* The callers of one listener. It goes by name, so it outlasts a move to another port. */
struct group {
    char name[CONFIG_NAME_SIZE];
    unsigned callers;
    SLIST_ENTRY(group) link;
};

struct caller {
    struct admission *admission;
    struct session *session;
    struct cidr address;
    struct origin *origin;
    struct group *group;
    int descriptors;
    enum standing standing;
    TAILQ_ENTRY(caller) link;
};

struct admission {
    struct sessions *sessions;
    struct reporter *reporter;
    struct admission_config config;
    size_t max_callers, caller_count;
    size_t max_descriptors, descriptor_count;
    SLIST_HEAD(, group) groups;
    TAILQ_HEAD(, caller) callers[STANDING_COUNT]; /* Oldest first. */
    struct origins origins;
    struct bans bans;
    int64_t report_allowance;
};

static void tally(struct caller *caller, int change)
{
    if (caller->standing == STRANGER)
        caller->origin->strangers += change;
    if (caller->standing != LEAVING) {
        caller->origin->callers += change;
        caller->group->callers += change;
        caller->admission->caller_count += change;
        caller->admission->descriptor_count += change * caller->descriptors;
    }
}

static void enlist(struct caller *caller, enum standing standing)
{
    caller->standing = standing;
    TAILQ_INSERT_TAIL(&caller->admission->callers[standing], caller, link);
    tally(caller, 1);
}

static void delist(struct caller *caller)
{
    TAILQ_REMOVE(&caller->admission->callers[caller->standing], caller, link);
    tally(caller, -1);
}

static void set_standing(struct caller *caller, enum standing standing)
{
    if (caller->standing == LEAVING)
        return;
    delist(caller);
    enlist(caller, standing);
}

static void dismiss(struct caller *caller, const char *farewell, const char *reason)
{
    set_standing(caller, LEAVING);
    session_dismiss(caller->session, farewell, reason);
}

static bool is_exempt(const struct admission *admission, const struct cidr *address)
{
    return cidr_list_contains(&admission->config.exempt.list, address);
}

static const char *words_for(const struct ban *ban)
{
    return ban->terms.automatic ? BANNED : DENIED;
}

static void dismiss_banned(struct admission *admission, enum standing standing,
                           const struct ban *ban)
{
    for (struct caller *caller = TAILQ_FIRST(&admission->callers[standing]), *next; caller;
         caller = next) {
        next = TAILQ_NEXT(caller, link);
        if (cidr_contains(&ban->network, &caller->address) &&
            !(ban->terms.automatic && is_exempt(admission, &caller->address)))
            dismiss(caller, words_for(ban), "banned");
    }
}

/* Many may share an address, so one guesser does not cost those who are logged on their work. */
static void enforce_ban(struct bans *bans, const struct ban *ban)
{
    struct admission *admission = CONTAINER_OF(bans, struct admission, bans);

    dismiss_banned(admission, STRANGER, ban);
    if (!ban->terms.automatic)
        dismiss_banned(admission, MEMBER, ban);
}

static void ban_origin(struct admission *admission, const struct origin *origin)
{
    unsigned seconds = admission->config.ban_seconds;
    struct ban ban = {origin->network, {.since = time(NULL), .automatic = true}};
    char text[CIDR_TEXT_SIZE];

    ban.terms.until = ban.terms.since + seconds;
    snprintf(ban.terms.reason, sizeof ban.terms.reason, "%u wrong passwords", origin->failures);
    if (bans_add(&admission->bans, &ban))
        report(admission->reporter, "banned %s for %u seconds: %s", cidr_format(&ban.network, text),
               seconds, ban.terms.reason);
}

/* A log-on does not wipe the count, or a guest account would buy endless guesses. */
static void count_failure(struct caller *caller)
{
    struct admission *admission = caller->admission;
    const struct admission_config *config = &admission->config;
    struct origin *origin = caller->origin;

    if (!config->ban_failures || !config->ban_seconds || is_exempt(admission, &caller->address))
        return;
    if (origin->failures == 0 ||
        time_now() - origin->first_failure > config->ban_seconds * SECOND) {
        origin->failures = 0;
        origin->first_failure = time_now();
    }
    if (++origin->failures >= config->ban_failures) {
        ban_origin(admission, origin);
        origin->failures = 0;
    }
    if (bans_find(&admission->bans, &caller->address, true))
        dismiss(caller, BANNED, "banned");
}

static void on_session_event(void *argument, enum session_event event)
{
    struct caller *caller = argument;

    switch (event) {
    case SESSION_LOGGED_ON:
        set_standing(caller, MEMBER);
        break;
    case SESSION_LOGGED_OFF:
        set_standing(caller, STRANGER);
        break;
    case SESSION_LOGON_FAILED:
        count_failure(caller);
        break;
    case SESSION_ENDED:
        delist(caller);
        origins_release(&caller->admission->origins, caller->origin);
        free(caller);
        break;
    }
}

/* Of those who have waited longest, in `group` if any, one from the address that has the most. */
static bool make_way(struct admission *admission, const struct group *group)
{
    struct caller *chosen = NULL, *other = TAILQ_FIRST(&admission->callers[STRANGER]);

    for (int compared = 0; other && compared < CANDIDATES; other = TAILQ_NEXT(other, link)) {
        if (group && other->group != group)
            continue;
        if (!chosen || other->origin->strangers > chosen->origin->strangers)
            chosen = other;
        compared++;
    }
    if (chosen)
        dismiss(chosen, BUSY, "gave way to a new caller");
    return chosen != NULL;
}

static const char *turn_away(struct admission *admission, const struct cidr *address,
                             const char *setting, const char *words)
{
    char text[CIDR_TEXT_SIZE];

    if (rate_take(&admission->report_allowance, REPORTS_PER_MINUTE))
        report(admission->reporter, "turned %s away because of %s", cidr_format(address, text),
               setting);
    return words;
}

static struct group *group_of(struct admission *admission, const struct call *call)
{
    struct group *group;

    SLIST_FOREACH(group, &admission->groups, link)
    if (strcasecmp(group->name, call->listener->name) == 0)
        return group;
    group = allocate(sizeof *group);
    snprintf(group->name, sizeof group->name, "%s", call->listener->name);
    SLIST_INSERT_HEAD(&admission->groups, group, link);
    return group;
}

static bool lists_admit(const struct access_lists *access, const struct cidr *address)
{
    return !cidr_list_contains(&access->deny.list, address) &&
           (access->allow.list.count == 0 || cidr_list_contains(&access->allow.list, address));
}

static const char *ban_refusal(struct admission *admission, const struct cidr *address)
{
    const struct ban *ban = bans_find(&admission->bans, address, !is_exempt(admission, address));

    return ban ? words_for(ban) : NULL;
}

const char *admission_screen(struct admission *admission, const struct call *call)
{
    const struct cidr *address = call->address;

    if (!lists_admit(&admission->config.access, address) ||
        !lists_admit(&call->listener->access, address))
        return turn_away(admission, address, "allow or deny", DENIED);

    const char *refusal = ban_refusal(admission, address);

    if (refusal || is_exempt(admission, address))
        return refusal;

    struct origin *origin = origins_hold(&admission->origins, address);
    bool in_time = rate_take(&origin->call_allowance, admission->config.calls_per_minute);

    origins_release(&admission->origins, origin);
    return in_time ? NULL : turn_away(admission, address, "calls_per_minute", TOO_OFTEN);
}

static bool has_its_share(struct admission *admission, const struct cidr *address)
{
    unsigned share = admission->config.callers_per_address;
    struct origin *origin = origins_hold(&admission->origins, address);
    unsigned callers = origin->callers;

    origins_release(&admission->origins, origin);
    return share && callers >= share && !is_exempt(admission, address);
}

static bool is_full(const struct admission *admission, const struct call *call)
{
    return admission->descriptor_count + call->extra_descriptors >= admission->max_descriptors;
}

const char *admission_find_line(struct admission *admission, const struct call *call)
{
    const struct group *group = group_of(admission, call);
    unsigned cap = call->listener->max_callers;
    const char *refusal = ban_refusal(admission, call->address);

    if (refusal)
        return refusal;
    if (has_its_share(admission, call->address))
        return turn_away(admission, call->address, "callers_per_address", TOO_MANY);
    if (cap && group->callers >= cap && !make_way(admission, group))
        return turn_away(admission, call->address, "the listener's max_callers", BUSY);
    if (admission->caller_count >= admission->max_callers && !make_way(admission, NULL))
        return turn_away(admission, call->address, "max_callers", BUSY);
    while (is_full(admission, call))
        if (!make_way(admission, NULL))
            return turn_away(admission, call->address, "the descriptor limit", BUSY);
    return NULL;
}

void admission_enter(struct admission *admission, const struct call *call,
                     struct bufferevent *connection, struct session_options options)
{
    const struct cidr *address = call->address;
    struct caller *caller = allocate(sizeof *caller);
    char text[CIDR_TEXT_SIZE];

    caller->admission = admission;
    caller->address = *address;
    caller->origin = origins_hold(&admission->origins, address);
    caller->group = group_of(admission, call);
    caller->descriptors = 1 + (int)call->extra_descriptors;
    enlist(caller, STRANGER);
    options.slave.address = cidr_format(address, text);
    options.notify = on_session_event;
    options.argument = caller;
    caller->session = session_start(admission->sessions, connection, &options);
}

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
                         unsigned drive_count, struct reporter *reporter)
{
    size_t limit = raise_descriptor_limit();
    size_t reserve = OWN_DESCRIPTORS + (size_t)drive_count * DRIVE_DESCRIPTORS;
    size_t room = reserve < limit / 2 ? limit - reserve : limit / 2;

    if (config->max_callers > room)
        report(reporter,
               "max_callers is %u, but the descriptor limit of %zu leaves room for %zu; raise it "
               "with ulimit -n or LimitNOFILE",
               config->max_callers, limit, room);
    admission->max_callers =
        config->max_callers > 0 && config->max_callers < room ? config->max_callers : room;
    admission->max_descriptors = room;
    admission->config = config->admission;
}

size_t admission_max_callers(const struct admission *admission)
{
    return admission->max_callers;
}

struct bans *admission_bans(struct admission *admission)
{
    return &admission->bans;
}

struct admission *admission_new(struct sessions *sessions, const struct kernel_host *host)
{
    struct admission *admission = allocate(sizeof *admission);

    admission->sessions = sessions;
    admission->reporter = host->reporter;
    admission->bans = (struct bans){.database = host->database, .enforce = enforce_ban};
    for (int standing = 0; standing < STANDING_COUNT; standing++)
        TAILQ_INIT(&admission->callers[standing]);
    origins_init(&admission->origins);
    if (bans_load(&admission->bans))
        return admission;
    admission_free(admission);
    return NULL;
}

void admission_free(struct admission *admission)
{
    for (struct group *group; (group = SLIST_FIRST(&admission->groups)); free(group))
        SLIST_REMOVE_HEAD(&admission->groups, link);
    origins_free(&admission->origins);
    bans_free(&admission->bans);
    free(admission);
}
