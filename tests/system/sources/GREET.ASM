; For ASM: prints a greeting.
	ORG	100H
	LXI	D,TEXT
	MVI	C,9
	JMP	5
TEXT:	DB	'Greetings from ASM$'
	END
