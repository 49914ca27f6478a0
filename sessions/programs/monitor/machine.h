/* What C cannot say. */
#ifndef PROGRAMS_MONITOR_MACHINE_H
#define PROGRAMS_MONITOR_MACHINE_H

#include <stdint.h>

void call_address(uint16_t address);
uint8_t port_read(uint8_t port);
void port_write(uint8_t port, uint8_t value);

#endif
