#include "sessions/programs/lib/calls.h"

uint8_t turbodos(uint8_t function, uintptr_t argument)
{
    struct registers registers = {0, argument, 0};

    return turbodos_call(function, &registers);
}
