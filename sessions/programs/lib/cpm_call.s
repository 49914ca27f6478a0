; uint16_t cpm_call(uint8_t function, uintptr_t argument): A and DE in, DE out.

	.module	cpm_call

C_ENTRY	= 0x0005

	.area	_CODE
_cpm_call::
	ld	c, a
	push	ix			; SDCC's frame pointer, which not every CP/M preserves.
	call	C_ENTRY
	pop	ix
	ex	de, hl
	ret
