# The stock commands.

STOCK_COMMANDS += sessions/programs/commands/logoff.com
STOCK_COMMANDS += sessions/programs/commands/logon.com
