; DELAY: after a key, takes 20,000,000 T-states: five seconds at 4 MHz.

	.module	delay

ROUNDS	= 100
STEPS	= 7691				; 10 + 26 * STEPS - 5 + 16 + 13 = 200,000 for a round.

	.area	_CODE
_main::
	call	_await_start
	ld	b, #ROUNDS
round:	ld	hl, #STEPS		; 10
step:	dec	hl			; 6
	ld	a, h			; 4
	or	l			; 4
	jr	nz, step		; 12, or 7 at the end
	.rept	4
	nop				; 4
	.endm
	djnz	round			; 13
	ld	de, #0
	ret
