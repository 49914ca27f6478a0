/* Selecting, measuring, protecting, locking and flushing drives. */
#include "tests/kernel/guest_files.h"

enum {
    SET_WRITABLE = 0,
    SET_READ_ONLY = 1,
    UNLOCK = 0,
    LOCK = 0xff,
    YES = 0xff
};

static void the_selected_drive_is_the_default_until_the_program_ends(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    c_call(alice, C_SELECT, DRIVE_A);
    assert_int_equal(c_call(alice, C_CURRENT_DRIVE, 0), DRIVE_A);
    make_file(alice, "HERE", 0);
    assert_int_equal(records_of(*state, "5A:HERE"), 0);
    restart_agent(alice);
    assert_int_equal(c_call(alice, C_CURRENT_DRIVE, 0), DRIVE_B);
}

static void the_login_vector_and_the_status_show_the_ready_drives(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    assert_int_equal(c_results(alice, C_LOGIN_VECTOR, 0).hl, 0x0003);
    assert_int_equal(t_results(alice, T_DRIVE_STATUS, PAIR(ASK, DRIVE_P), 0).hl, PAIR(0, 0));
    kernel_mount(alice->rig->kernel, DRIVE_P, mount_folder(*state, DRIVE_P));
    assert_int_equal(c_results(alice, C_LOGIN_VECTOR, 0).hl, 0x8003);
    assert_int_equal(t_results(alice, T_DRIVE_STATUS, PAIR(ASK, DRIVE_P), 0).hl, PAIR(0, YES));
}

static void there_is_no_allocation_vector(void **state)
{
    assert_int_equal(c_results(agent(*state, ALICE), C_GET_ALV, 0).hl, 0);
}

static void the_dpb_agrees_with_the_allocation_information(void **state)
{
    enum {
        BSH = 2,
        BLM,
        EXM,
        DSM,
        DRM = 7
    };
    struct caller *root = agent(*state, SYSTEM);
    struct registers disk = t_results(root, T_ALLOCATION, DRIVE_B, 0);
    unsigned shift = disk.a & 0x0f, dpb = c_results(root, C_GET_DPB, 0).hl;
    unsigned blocks = word_at(root, dpb + DSM) + 1;

    assert_in_range(shift, 3, 7);
    assert_int_equal(*memory_at(root, dpb + BSH), shift);
    assert_int_equal(*memory_at(root, dpb + BLM), (1 << shift) - 1);
    assert_int_equal(blocks, disk.hl);
    assert_in_range(disk.de, 1, disk.hl - (disk.bc & 0xff));
    assert_int_equal((word_at(root, dpb + DRM) + 1) * ENTRY_SIZE,
                     (disk.bc & 0xff) * RECORD_SIZE << shift);
}

static void free_space_is_three_bytes_of_records(void **state)
{
    struct caller *root = agent(*state, SYSTEM);
    struct registers disk = t_results(root, T_ALLOCATION, DRIVE_B, 0);

    c_call(root, C_SET_DMA, BUFFER);
    POKE(root, BUFFER, 0, 0, 0, '!');
    assert_int_equal(c_call(root, C_FREE_SPACE, DRIVE_B), 0);
    unsigned records = word_at(root, BUFFER) | *memory_at(root, BUFFER + 2) << 16;
    assert_in_range(records >> (disk.a & 0x0f), disk.de / 2, disk.hl);
    assert_int_equal(*memory_at(root, BUFFER + 3), '!');
}

static void assert_protected(struct caller *caller, bool is_protected)
{
    assert_int_equal(c_results(caller, C_PROTECTED_VECTOR, 0).hl, is_protected << DRIVE_B);
    assert_int_equal(t_results(caller, T_DRIVE_STATUS, PAIR(ASK, DRIVE_B), 0).hl,
                     PAIR(is_protected ? YES : 0, YES));
    assert_int_equal(on_file(caller, C_MAKE, "PROBE", 0), is_protected ? FAILED : 0);
    on_file(caller, C_DELETE, "PROBE", 0);
}

static void a_protected_drive_takes_no_change(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    put_records(*state, "5B:DATA", 2, 0);
    uint16_t fcb = open_file(alice, "DATA", 0);
    c_call(alice, C_PROTECT, 0);
    assert_int_equal(write_next(alice, fcb, 1), NOT_WRITABLE);
    assert_int_equal(write_at(alice, fcb, 0, 1), NOT_WRITABLE);
    assert_int_equal(read_at(alice, fcb, 0), 0);
    POKE(alice, fcb + FCB_RC, 1);
    c_call(alice, C_CLOSE, fcb);
    assert_int_equal(on_file(alice, C_DELETE, "DATA", 0), FAILED);
    assert_int_equal(on_file(alice, C_SET_ATTRIBUTES, "DATA", ATTRIBUTE_F2), FAILED);
    assert_int_equal(rename_file(alice, "DATA", "OTHER"), FAILED);
    assert_int_equal(records_of(*state, "5B:DATA"), 2);
}

static void protection_lasts_until_reset_drive(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    c_call(alice, C_PROTECT, 0);
    c_call(alice, C_RESET_DISKS, 0);
    restart_agent(alice);
    c_call(alice, C_RESET_DRIVE, 1 << DRIVE_A);
    assert_protected(alice, true);
    c_call(alice, C_RESET_DRIVE, 1 << DRIVE_B);
    assert_protected(alice, false);
}

static void an_ordinary_account_protects_a_drive_from_itself_alone(void **state)
{
    struct caller *alice = agent(*state, ALICE), *bob = agent(*state, BOB);

    assert_int_equal(t_call(alice, T_DRIVE_STATUS, PAIR(SET_READ_ONLY, DRIVE_B)), 0);
    c_call(alice, C_PROTECT, 0);
    assert_protected(alice, true);
    assert_protected(bob, false);
    assert_int_equal(t_call(alice, T_DRIVE_STATUS, PAIR(SET_WRITABLE, DRIVE_B)), 0);
    assert_protected(alice, false);
}

static void only_privilege_lifts_what_privilege_protected(void **state)
{
    struct caller *root = agent(*state, SYSTEM), *alice = agent(*state, ALICE);

    assert_int_equal(t_call(root, T_DRIVE_STATUS, PAIR(SET_READ_ONLY, DRIVE_B)), 0);
    t_call(alice, T_DRIVE_STATUS, PAIR(SET_WRITABLE, DRIVE_B));
    c_call(alice, C_RESET_DRIVE, UINT16_MAX);
    assert_protected(alice, true);
    assert_int_equal(t_call(root, T_DRIVE_STATUS, PAIR(SET_WRITABLE, DRIVE_B)), 0);
    assert_protected(alice, false);
    t_call(root, T_DRIVE_STATUS, PAIR(SET_READ_ONLY, DRIVE_B));
    c_call(root, C_RESET_DRIVE, 1 << DRIVE_B);
    assert_protected(alice, false);
}

static void a_drive_with_open_files_can_be_neither_protected_nor_locked(void **state)
{
    struct caller *root = agent(*state, SYSTEM), *alice = agent(*state, ALICE);
    uint16_t fcb = make_file(alice, "DATA", 0);

    assert_int_equal(t_call(root, T_DRIVE_STATUS, PAIR(SET_READ_ONLY, DRIVE_B)), FAILED);
    assert_int_equal(t_call(root, T_LOCK_DRIVE, PAIR(LOCK, DRIVE_B)), FAILED);
    c_call(alice, C_CLOSE, fcb);
    assert_int_equal(t_call(root, T_LOCK_DRIVE, PAIR(LOCK, DRIVE_B)), 0);
}

static void a_drive_lock_has_one_holder_until_it_lets_go(void **state)
{
    struct caller *one = agent(*state, SYSTEM), *two = agent(*state, SYSTEM);

    assert_int_equal(t_call(one, T_LOCK_DRIVE, PAIR(LOCK, DRIVE_B)), 0);
    t_call(two, T_LOCK_DRIVE, PAIR(UNLOCK, DRIVE_B));
    assert_int_equal(t_call(two, T_LOCK_DRIVE, PAIR(LOCK, DRIVE_B)), FAILED);
    assert_int_equal(t_call(one, T_LOCK_DRIVE, PAIR(UNLOCK, DRIVE_B)), 0);
    assert_int_equal(t_call(two, T_LOCK_DRIVE, PAIR(LOCK, DRIVE_B)), 0);
    t_call(two, T_RESET, 0);
    assert_int_equal(t_call(one, T_LOCK_DRIVE, PAIR(LOCK, DRIVE_B)), 0);
    leave(one);
    assert_int_equal(t_call(two, T_LOCK_DRIVE, PAIR(LOCK, DRIVE_B)), 0);
}

static void a_locked_drive_serves_only_its_holder(void **state)
{
    struct caller *root = agent(*state, SYSTEM), *alice = agent(*state, ALICE);

    t_call(root, T_LOCK_DRIVE, PAIR(LOCK, DRIVE_B));
    make_file(root, "MINE", 0);
    c_begin(alice, C_MAKE, new_fcb(alice, "HERS", 0));
    assert_true(is_waiting(alice));
    assert_int_equal(records_of(*state, "5B:HERS"), NO_FILE);
    t_call(root, T_LOCK_DRIVE, PAIR(UNLOCK, DRIVE_B));
    assert_int_equal(call_finish(alice).a, 0);
}

static void an_ordinary_account_cannot_lock_a_drive(void **state)
{
    assert_int_equal(t_call(agent(*state, ALICE), T_LOCK_DRIVE, PAIR(LOCK, DRIVE_B)), FAILED);
    make_file(agent(*state, BOB), "DATA", 0);
}

static void flush_waits_for_the_medium(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    write_next(alice, make_file(alice, "DATA", 0), 1);
    alice->rig->jobs_held = true;
    t_begin(alice, T_FLUSH, DRIVE_B);
    assert_true(is_waiting(alice));
    alice->rig->jobs_held = false;
    assert_false(is_waiting(alice));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(the_selected_drive_is_the_default_until_the_program_ends),
        RIG_TEST(the_login_vector_and_the_status_show_the_ready_drives),
        RIG_TEST(there_is_no_allocation_vector),
        RIG_TEST(the_dpb_agrees_with_the_allocation_information),
        RIG_TEST(free_space_is_three_bytes_of_records),
        RIG_TEST(a_protected_drive_takes_no_change),
        RIG_TEST(protection_lasts_until_reset_drive),
        RIG_TEST(an_ordinary_account_protects_a_drive_from_itself_alone),
        RIG_TEST(only_privilege_lifts_what_privilege_protected),
        RIG_TEST(a_drive_with_open_files_can_be_neither_protected_nor_locked),
        RIG_TEST(a_drive_lock_has_one_holder_until_it_lets_go),
        RIG_TEST(a_locked_drive_serves_only_its_holder),
        RIG_TEST(an_ordinary_account_cannot_lock_a_drive),
        RIG_TEST(flush_waits_for_the_medium),
    };

    return RUN_ON_BOTH_KINDS(tests);
}
