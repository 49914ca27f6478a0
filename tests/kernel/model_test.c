/* Random opens, locks, writes, exits and hang-ups on one file, against a simple model. */
#include "tests/kernel/guest_files.h"

enum {
    USERS = 4,
    RECORDS = 8,
    LONGEST_RANGE = 3,
    STEPS = 6000
};
enum mode {
    IS_CLOSED,
    IS_PERMISSIVE,
    IS_SHARED,
    IS_READ_ONLY,
    IS_EXCLUSIVE
};

/* Sets of records are bit masks. The bit above the last record stands for the all-inclusive lock.
 */
enum {
    EVERY_RECORD = (1 << RECORDS) - 1,
    WHOLE_FILE = 1 << RECORDS
};

struct user {
    struct caller *caller;
    uint16_t fcb;
    enum mode mode;
    unsigned flags, held, wanted;
};

struct model {
    struct rig *rig;
    uint64_t seed;
    struct user users[USERS];
    struct user *write_lock, *waiter; /* One waits at a time: lock_test.c holds the order. */
    uint8_t contents[RECORDS];
    unsigned step, refusals, waits;
};

static void check(const struct model *model, const char *what, unsigned found, unsigned expected)
{
    if (found != expected)
        fail_because("step %u: %s gave %u, not %u", model->step, what, found, expected);
}

static unsigned covered(unsigned locks)
{
    return locks & WHOLE_FILE ? EVERY_RECORD : locks;
}

static bool held_by_another(const struct model *model, const struct user *user, unsigned records)
{
    for (const struct user *other = model->users; other < model->users + USERS; other++) {
        if (other != user && covered(other->held) & covered(records))
            return true;
    }
    return false;
}

static bool may_open(const struct model *model, const struct user *user, enum mode mode)
{
    for (const struct user *other = model->users; other < model->users + USERS; other++) {
        if (other == user || other->mode == IS_CLOSED)
            continue;
        if (mode == IS_EXCLUSIVE || other->mode == IS_EXCLUSIVE)
            return false;
        bool mixed = mode != other->mode && mode != IS_PERMISSIVE && other->mode != IS_PERMISSIVE;
        if (mixed && !(user->flags & MIXED_MODE))
            return false;
    }
    return true;
}

static void release(struct model *model, struct user *user)
{
    user->mode = IS_CLOSED;
    user->held = 0;
    if (model->write_lock == user)
        model->write_lock = NULL;
    if (model->waiter == user)
        model->waiter = NULL;
}

static void set_flags(struct model *model, struct user *user, unsigned more)
{
    user->flags = PERMISSIVE | more | (random_below(&model->seed, 2) ? MIXED_MODE : 0) |
                  (random_below(&model->seed, 4) ? 0 : LOGICAL);
    t_call(user->caller, T_COMPAT, user->flags);
}

static void do_open(struct model *model, struct user *user)
{
    static const unsigned requests[] = {
        [IS_SHARED] = SHARED, [IS_READ_ONLY] = READ_ONLY, [IS_EXCLUSIVE] = EXCLUSIVE};
    enum mode mode = random_below(&model->seed, 2) ? IS_SHARED : 1 + random_below(&model->seed, 4);

    set_flags(model, user, 0);
    bool allowed = may_open(model, user, mode);
    user->fcb = new_fcb(user->caller, "DATA", requests[mode]);
    check(model, "open", c_call(user->caller, C_OPEN, user->fcb), allowed ? 0 : FAILED);
    user->mode = allowed ? mode : IS_CLOSED;
}

/* Aims the FCB and the record count at some records, and returns them. */
static unsigned choose_records(struct model *model, struct user *user, bool or_whole_file)
{
    unsigned count = 1 + random_below(&model->seed, LONGEST_RANGE);
    unsigned first = random_below(&model->seed, RECORDS - count + 1);
    bool whole = or_whole_file && random_below(&model->seed, 8) == 0;

    c_call(user->caller, C_MULTI_SECTOR, count);
    c_call(user->caller, C_SET_DMA, BUFFER + first * RECORD_SIZE);
    set_random(user->caller, user->fcb, whole ? ALL_RECORDS : first);
    return whole ? WHOLE_FILE : ((1U << count) - 1) << first;
}

static void do_lock(struct model *model, struct user *user)
{
    set_flags(model, user, !model->waiter && random_below(&model->seed, 2) ? SUSPEND : 0);
    unsigned records = choose_records(model, user, true);
    bool honoured = user->mode == IS_SHARED;
    bool taken = honoured && held_by_another(model, user, records);

    if (!taken && model->waiter && covered(model->waiter->wanted) & covered(records))
        return;
    c_begin(user->caller, C_LOCK, user->fcb);
    if (taken && user->flags & SUSPEND) {
        user->wanted = records;
        model->waiter = user;
        model->waits++;
        return;
    }
    check(model, "lock", call_finish(user->caller).a, taken ? LOCKED : 0);
    model->refusals += taken;
    if (honoured && !taken)
        user->held |= records;
}

static void do_unlock(struct model *model, struct user *user)
{
    user->held &= ~choose_records(model, user, true);
    check(model, "unlock", c_call(user->caller, C_UNLOCK, user->fcb), 0);
}

static unsigned result_of_write(const struct model *model, const struct user *user,
                                unsigned records)
{
    if (user->mode == IS_READ_ONLY || (model->write_lock && model->write_lock != user))
        return NOT_WRITABLE;
    return !(user->flags & LOGICAL) && held_by_another(model, user, records) ? LOCKED : 0;
}

static void do_write(struct model *model, struct user *user)
{
    unsigned records = choose_records(model, user, false);
    unsigned expected = result_of_write(model, user, records);

    memset(memory_at(user->caller, BUFFER), (uint8_t)model->step, RECORDS * RECORD_SIZE);
    check(model, "write", c_call(user->caller, C_WRITE_RANDOM, user->fcb), expected);
    if (expected != 0)
        return;
    if (user->mode == IS_PERMISSIVE)
        model->write_lock = user;
    for (unsigned record = 0; record < RECORDS; record++) {
        if (records >> record & 1)
            model->contents[record] = model->step;
    }
}

static void do_read(struct model *model, struct user *user)
{
    unsigned records = choose_records(model, user, false);

    check(model, "read", c_call(user->caller, C_READ_RANDOM, user->fcb), 0);
    for (unsigned record = 0; record < RECORDS; record++) {
        if (records >> record & 1) {
            check(model, "a record", fill_at(user->caller, BUFFER + record * RECORD_SIZE),
                  model->contents[record]);
        }
    }
}

static void do_close(struct model *model, struct user *user)
{
    check(model, "close", c_call(user->caller, C_CLOSE, user->fcb), 0);
    release(model, user);
}

static void do_vanish(struct model *model, struct user *user)
{
    if (random_below(&model->seed, 4) == 0) {
        hang_up(user->caller);
        user->caller = agent(model->rig, ALICE);
    } else if (model->waiter == user) {
        abort_program(user->caller);
        start_agent(user->caller, "AGENT");
    } else {
        restart_agent(user->caller);
    }
    release(model, user);
}

static void serve_waiter(struct model *model)
{
    struct user *waiter = model->waiter;
    bool taken = held_by_another(model, waiter, waiter->wanted);

    check(model, "waiting", is_waiting(waiter->caller), taken);
    if (taken)
        return;
    check(model, "a granted lock", call_finish(waiter->caller).a, 0);
    waiter->held |= waiter->wanted;
    model->waiter = NULL;
}

static void take_step(struct model *model)
{
    static void (*const actions[])(struct model *, struct user *) = {
        do_lock,  do_lock,  do_lock, do_unlock, do_unlock, do_unlock,
        do_write, do_write, do_read, do_read,   do_close};
    struct user *user = &model->users[random_below(&model->seed, USERS)];

    if (random_below(&model->seed, model->waiter == user ? 8 : 30) == 0)
        do_vanish(model, user);
    else if (user->mode == IS_CLOSED)
        do_open(model, user);
    else if (model->waiter != user)
        actions[random_below(&model->seed, COUNT_OF(actions))](model, user);
    if (model->waiter)
        serve_waiter(model);
}

static void the_kernel_agrees_with_the_model(void **state)
{
    struct model model = {.rig = *state, .seed = 1982};

    put_records(*state, "5B:DATA", RECORDS, 0);
    for (unsigned record = 0; record < RECORDS; record++)
        model.contents[record] = record;
    for (size_t i = 0; i < USERS; i++)
        model.users[i].caller = agent(*state, ALICE);
    for (; model.step < STEPS; model.step++)
        take_step(&model);
    assert_true(model.refusals > STEPS / 200 && model.waits > STEPS / 200);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(the_kernel_agrees_with_the_model),
    };

    return RUN_ON_BOTH_KINDS(tests);
}
