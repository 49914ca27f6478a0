#include "sessions/programs/bbs/callers.h"

#include <string.h>

#include "sessions/programs/bbs/keys.h"
#include "sessions/programs/bbs/nodes.h"
#include "sessions/programs/bbs/screen.h"
#include "sessions/programs/bbs/words.h"
#include "sessions/programs/lib/service.h"

#define ENROLMENT_LOCK 0xfffff0UL
#define NEXT_OWNER 0x10000UL

enum {
    PASSWORD_MIN = 6,
    HASH_SIZE = RECORD_SIZE - PASSWORD_SIZE,
};

struct profile me;
const char *const level_names[] = {"removed", "barred", "reader", "member", "sysop"};

static struct file file;
static struct profile other;
static char hash[RECORD_SIZE];

static struct {
    char password[PASSWORD_SIZE];
    char hash[HASH_SIZE];
} secret;

/* A slot is two records: the profile, and the hash of the password. */
static uint32_t record_of(uint16_t slot)
{
    return slot * 2U;
}

bool caller_read(uint16_t slot, struct profile *profile)
{
    return shared_read(&file, record_of(slot), profile, 1);
}

void callers_open(void)
{
    store_open(&file, "CALLERS BBS");
    shared_lock(&file, 0);
    if (!caller_read(0, &other)) {
        other.id = NEXT_OWNER;
        other.level = LEVEL_SYSOP;
        strcpy(other.name, SYSOP_NAME);
        store_write(&file, 0, &other, 1);
    }
    shared_unlock(&file, 0);
}

bool caller_find(const char *name, struct profile *profile)
{
    for (uint16_t slot = 0; caller_read(slot, profile); slot++) {
        if (profile->level != LEVEL_NONE && same_text(profile->name, name))
            return true;
    }
    return false;
}

bool caller_ask(const char *prompt, struct profile *profile)
{
    char name[CALLER_NAME_SIZE];

    return ask_line(prompt, name, sizeof name) &&
           (caller_find(name, profile) || refuse("Nobody here is called %s.", name));
}

bool caller_begin(struct profile *profile)
{
    uint32_t id = profile->id;

    shared_lock(&file, record_of(slot_of(id)));
    caller_read(slot_of(id), profile);
    if (profile->id == id && profile->level != LEVEL_NONE)
        return true;
    shared_unlock(&file, record_of(slot_of(id)));
    return false;
}

void caller_commit(const struct profile *profile)
{
    uint32_t record = record_of(slot_of(profile->id));

    store_write(&file, record, profile, 1);
    shared_unlock(&file, record);
}

void me_begin(void)
{
    if (!caller_begin(&me))
        node_end("The sysop has removed your account.");
    if (me.level == LEVEL_BARRED) {
        me_commit();
        node_end("The sysop has barred your account.");
    }
    node.level = me.level;
}

void me_refresh(void)
{
    me_begin();
    shared_unlock(&file, record_of(slot_of(me.id)));
}

static const char *enrol_alone(void)
{
    uint16_t slot, newcomers = 0;

    me.id = 0;
    me.joined = today();
    for (slot = 0; caller_read(slot, &other); slot++) {
        if (other.level == LEVEL_NONE)
            me.id = other.id + NEXT_OWNER;
        else if (same_text(other.name, me.name))
            return "Somebody has just taken that name.";
        else if (other.joined == me.joined)
            newcomers++;
    }
    if (newcomers >= settings.sign_ups_per_day || (!me.id && slot >= CALLERS_MAX))
        return "The board takes no more new callers today.";
    if (!me.id)
        me.id = NEXT_OWNER + slot;
    /* One write, so that a hang-up leaves the whole account or none. */
    memcpy(free_memory, &me, RECORD_SIZE);
    memcpy(free_memory + RECORD_SIZE, hash, RECORD_SIZE);
    store_write(&file, record_of(slot_of(me.id)), free_memory, 2);
    return NULL;
}

const char *caller_enrol(void)
{
    shared_lock(&file, ENROLMENT_LOCK);
    const char *fault = enrol_alone();
    shared_unlock(&file, ENROLMENT_LOCK);
    return fault;
}

/* The sysop's hash has a file to itself, which only the host's operator can start. */
static void move_hash(uint16_t slot, bool storing)
{
    static struct file sysop_file;
    struct file *home = slot ? &file : &sysop_file;
    uint32_t record = slot ? record_of(slot) + 1 : 0;

    if (!slot)
        store_open(home, "SYSOP   BBS");
    if (storing)
        store_write(home, record, hash, 1);
    else
        shared_read(home, record, hash, 1);
    if (!slot)
        file_close(home);
}

bool password_check(const char *prompt, uint16_t slot)
{
    ask_masked(prompt, secret.password, PASSWORD_SIZE);
    move_hash(slot, false);
    memcpy(secret.hash, hash, HASH_SIZE);

    bool right = service_call(SERVICE_CHECK_PASSWORD, &secret, NULL) == SERVICE_DONE;
    memset(&secret, 0, sizeof secret);
    return right || refuse("That is not the password.");
}

bool password_choose(void)
{
    ask_masked("New password: ", secret.password, PASSWORD_SIZE);
    if (strlen(secret.password) < PASSWORD_MIN)
        return refuse("A password has at least %u characters.", PASSWORD_MIN);
    ask_masked("Once more: ", secret.hash, PASSWORD_SIZE);
    if (strcmp(secret.password, secret.hash) != 0)
        return refuse("The two differ.");
    if (service_call(SERVICE_HASH_PASSWORD, &secret, NULL) != SERVICE_DONE)
        return refuse("The system could not hash that password.");
    memcpy(hash, secret.hash, HASH_SIZE);
    return true;
}

void password_store(uint16_t slot)
{
    move_hash(slot, true);
}
