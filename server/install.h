/* Puts the stock files on the system drive, and keeps them up to date. */
#ifndef SERVER_INSTALL_H
#define SERVER_INSTALL_H

#include "kernel/kernel.h"
#include "sessions/programs/stock.h"

/*
 * Installs each file that is new, and upgrades each that the operator has neither changed nor
 * deleted. Nobody could log on without LOGON.COM, so that is put back if it is missing. A failure
 * is reported, and tried again at the next start. `files` must last.
 */
void install_stock(struct volume *volume, const struct kernel_host *host,
                   const struct stock_file *files, size_t count);

#endif
