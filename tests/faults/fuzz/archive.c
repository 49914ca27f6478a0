/* Whatever `turboctl import` may be given. */
#include "storage/import/import.h"
#include "storage/import/names.h"
#include "tests/faults/fuzz/targets.h"

enum {
    ROOM = 1 << 18
};

int fuzz_archive(const uint8_t *bytes, size_t size)
{
    struct import import = {.room = ROOM};
    bool taken = import_bytes(&import, "INPUT", (struct span){bytes, size});
    size_t total = 0;

    assert(taken || import.problem[0]);
    for (size_t i = 0; taken && i < import.count; i++) {
        assert(import.members[i].name.user < USER_COUNT);
        total += import.members[i].size;
    }
    assert(total <= ROOM);
    if (taken)
        names_assign(&import);
    import_free(&import);
    return 0;
}
