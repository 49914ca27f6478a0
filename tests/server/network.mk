DIALOGUES += tests/server/listener.dialogue
