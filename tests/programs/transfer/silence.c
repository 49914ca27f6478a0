#include "tests/programs/transfer/silence.h"

#include "kernel/slave_state.h"

void lengthen_silence(struct slave *slave, unsigned seconds)
{
    slave->console.last_input -= seconds * SECOND;
}
