#include "sessions/programs/lib/system.h"

uint16_t slave_number(void)
{
    struct registers registers = {0, 0, 0};

    cpm_call_with(C_VERSION, &registers);
    return registers.de;
}

bool is_privileged(void)
{
    struct registers registers = {0, 0, 0};

    turbodos_call(T_SERIAL_NUMBER, &registers);
    return HIGH(registers.bc) != 0;
}
