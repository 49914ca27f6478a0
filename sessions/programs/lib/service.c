#include "sessions/programs/lib/service.h"

enum {
    SERVICE_MARK = 'T'
};

uint8_t service_call(uint8_t service, void *record, uint16_t *value)
{
    static uint8_t unused[RECORD_SIZE];
    struct registers registers = {0, 0, PAIR(SERVICE_MARK, service)};

    if (value)
        registers.de = *value;
    set_dma(record ? record : (void *)unused);
    uint8_t status = turbodos_call(T_SERVICE, &registers);
    if (value)
        *value = registers.de;
    return status;
}
