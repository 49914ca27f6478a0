# XMODEM, YMODEM and ZMODEM.

transfer = sessions/programs/transfer
transfer_modules = $(transfer)/crc.rel $(transfer)/incoming.rel $(transfer)/link.rel \
	$(transfer)/outgoing.rel $(transfer)/transfer.rel

STOCK_COMMANDS += sessions/programs/transfer/xmodem.com
STOCK_COMMANDS += sessions/programs/transfer/ymodem.com
STOCK_COMMANDS += sessions/programs/transfer/zmodem.com
HELP_PAGES += docs/transfers.md

sessions/programs/transfer/xmodem.com: $(transfer_modules) $(transfer)/blocks.rel
sessions/programs/transfer/ymodem.com: $(transfer_modules) $(transfer)/blocks.rel \
	$(transfer)/offer.rel
sessions/programs/transfer/zmodem.com: $(transfer_modules) $(transfer)/offer.rel \
	$(transfer)/zframe.rel $(transfer)/zreceive.rel $(transfer)/zsend.rel
