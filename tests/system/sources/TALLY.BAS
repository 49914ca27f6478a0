REM For CB-80: adds 1 to a shared count, 200 times. It pauses once, while it holds the lock.
    OPEN "TALLY.DAT" RECL 128 AS 1 UNLOCKED
    FOR I% = 1 TO 200
        WHILE LOCK(1, 1) <> 0
        WEND
        READ #1, 1; COUNT%
        IF I% = 1 THEN PRINT "Locked at"; COUNT% : KEY% = INKEY
        PRINT #1, 1; COUNT% + 1
        CODE% = UNLOCK(1, 1)
    NEXT I%
    PRINT "Tallied"
    CLOSE 1
