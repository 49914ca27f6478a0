/* turbod.conf, which is only read: nothing that it names is opened. */
#include "server/config.h"
#include "storage/base/alloc.h"
#include "tests/faults/fuzz/targets.h"

#include <stdlib.h>
#include <unistd.h>

int fuzz_config(const uint8_t *bytes, size_t size)
{
    struct memory_file file = memory_file_make(bytes, size);
    struct config *config = allocate(sizeof *config);
    struct tally faults = tally_make();
    bool good = config_read(config, file.path, &faults.reporter);

    assert(good == (faults.lines == 0));
    assert(config->listener_count > 0 && config->listener_count <= MAX_LISTENERS);
    free(config);
    close(file.descriptor);
    return 0;
}
