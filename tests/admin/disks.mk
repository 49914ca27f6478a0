DIALOGUES += tests/admin/disks.dialogue tests/admin/period_disks.dialogue
