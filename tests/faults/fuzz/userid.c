/* USERID.SYS, read and then edited. */
#include "kernel/userid.h"
#include "tests/faults/fuzz/targets.h"

#include <stdlib.h>
#include <string.h>

/* The edit must leave `expected` accounts, with `account` or none under `id`. */
static void check_edit(const struct userid_file *file, const char *id,
                       const struct account *account, size_t expected)
{
    struct tally faults = tally_make();
    size_t size, count;
    uint8_t *text = userid_edit(file, id, account, &size);
    struct userid_file *edited = userid_parse(text, size, &faults.reporter);
    const struct account *found = userid_find(edited, id);

    free(userid_list(edited, &count));
    assert(count == expected);
    assert(!found == !account);
    assert(!found || (strcmp(found->password, account->password) == 0 &&
                      found->user == account->user && found->privileged == account->privileged));
    userid_free(edited);
    free(text);
}

int fuzz_userid(const uint8_t *bytes, size_t size)
{
    static const struct account newcomer = {"NEWCOMER", "SECRET", 9, false, NO_DRIVE};
    struct tally faults = tally_make();
    struct userid_file *file = userid_parse(bytes, size, &faults.reporter);
    size_t count;
    struct account *accounts = userid_list(file, &count);

    for (size_t i = 0; i < count; i++)
        assert(!userid_fault(&accounts[i]) && userid_find(file, accounts[i].id));
    check_edit(file, newcomer.id, &newcomer, count + !userid_find(file, newcomer.id));
    if (count > 0) {
        check_edit(file, accounts[0].id, &accounts[0], count);
        check_edit(file, accounts[count - 1].id, NULL, count - 1);
    }
    free(accounts);
    userid_free(file);
    return 0;
}
